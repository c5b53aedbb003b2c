import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitCtrCurve } from '@/lib/analysis/ctr-curve';
import { explainUnits, splitChange, wholeParts } from '@/lib/traffic/pure/diagnosis/causes';

const curve = (position) => 0.3 / position;
const at = (clicks, impressions, position) => ({ clicks, impressions, position });

const standing = fc.record({
  clicks: fc.nat(5000),
  impressions: fc.nat(100_000),
  position: fc.option(fc.double({ min: 1, max: 90, noNaN: true })),
});

describe('causes', () => {
  it('always sum exactly to the change, in whole clicks', () => {
    const unit = fc.record({
      queryId: fc.option(fc.nat(4)),
      pageId: fc.nat(3),
      before: fc.option(standing),
      now: fc.option(standing),
    });
    fc.assert(
      fc.property(fc.array(unit), fc.integer({ min: -9999, max: 9999 }), (units, withheld) => {
        const change = units.reduce(
          (total, { before, now }) => total + (now?.clicks ?? 0) - (before?.clicks ?? 0),
          withheld,
        );
        const parts = wholeParts(explainUnits(units, curve), change);
        expect(Object.values(parts).every(Number.isInteger)).toBe(true);
        expect(Object.values(parts).reduce((a, b) => a + b)).toBe(change);
        expect(parts.withheld).toBe(withheld);
      }),
      { numRuns: 1000 },
    );
  });

  it('equal the average over every order in which the factors could be taken', () => {
    const [before, now] = [
      { demand: 1000, ranking: curve(2), ctr: 1 },
      { demand: 1500, ranking: curve(6), ctr: 0.8 },
    ];
    const clicks = (factors) => factors.demand * factors.ranking * factors.ctr;
    const names = Object.keys(before);
    const average = { demand: 0, ranking: 0, ctr: 0 };
    for (const first of names) {
      for (const second of names.filter((name) => name !== first)) {
        const state = { ...before };
        for (const name of new Set([first, second, ...names])) {
          average[name] -= clicks(state) / 6;
          state[name] = now[name];
          average[name] += clicks(state) / 6;
        }
      }
    }
    const parts = splitChange(at(150, 1000, 2), at(60, 1500, 6), curve);
    for (const name of names) expect(parts[name]).toBeCloseTo(average[name], 8);
  });

  it.each([
    ['demand', at(100, 1000, 3), at(50, 500, 3)],
    ['ranking', at(100, 1000, 3), at(50, 1000, 6)],
    ['ctr', at(100, 1000, 3), at(50, 1000, 3)],
    ['ranking', at(60, 1000, 5), at(2, 100, 15)],
    ['demand', at(20, 1000, 15), at(10, 500, 15)],
  ])('put all of a pure change in %s down to it', (cause, before, now) => {
    expect(splitChange(before, now, curve)[cause]).toBeCloseTo(now.clicks - before.clicks, 8);
  });

  it('call a query lost or new only when no page shows for it, and follow one from page to page', () => {
    const units = [
      { queryId: 1, pageId: 1, before: at(40, 400, 3), now: null },
      { queryId: 1, pageId: 2, before: null, now: at(30, 300, 3) },
      { queryId: 2, pageId: 1, before: at(7, 70, 3), now: null },
      { queryId: 3, pageId: 1, before: null, now: at(5, 70, 3) },
    ];
    expect(wholeParts(explainUnits(units, curve), -12)).toEqual({
      demand: -10,
      ranking: 0,
      ctr: 0,
      lost_queries: -7,
      new_queries: 5,
      withheld: 0,
    });
  });
});

describe('fitCtrCurve', () => {
  it('follows the site’s own data', () => {
    const rows = Array.from({ length: 200 }, (_, index) =>
      at(Math.round(1000 * 0.08 * 0.8 ** (index % 10)), 1000, 1 + (index % 10)),
    );
    expect(fitCtrCurve(rows)(1)).toBeCloseTo(0.08, 2);
    expect(fitCtrCurve(rows)(6)).toBeCloseTo(0.026, 2);
  });

  it('is above zero and never rises, whatever the data', () => {
    const row = fc.record({
      share: fc.nat(100),
      impressions: fc.nat(5000),
      position: fc.double({ min: 1, max: 90, noNaN: true }),
    });
    fc.assert(
      fc.property(fc.array(row), (rows) => {
        const fitted = fitCtrCurve(
          rows.map(({ share, ...rest }) => ({ ...rest, clicks: Math.floor((share * rest.impressions) / 100) })),
        );
        for (let position = 1; position < 60; position += 0.5) {
          expect(fitted(position + 0.5) > 0 && fitted(position + 0.5) <= fitted(position) + 1e-12).toBe(true);
        }
      }),
      { numRuns: 60 },
    );
  });
});
