import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays, comparedPeriod, contains, daysOf, lengthInDays, overlaps } from '@/lib/analysis/periods';
import { planReport } from '@/lib/analysis/report-plan';
import { chooseSlices, daysCovered } from '@/lib/analysis/slices';

let nextId = 0;
const slice = (start, end, fields = {}) => ({
  id: ++nextId,
  dataset: 'searchPages',
  origin: 'import',
  basis: 'whole',
  filter: '',
  rowCount: 1,
  notes: [],
  start,
  end,
  ...fields,
});
const days = (start, end, fields = {}) => daysOf({ start, end }).map((day) => slice(day, day, fields));
const march = { start: '2026-03-01', end: '2026-03-31' };
const choose = (slices) => chooseSlices(slices, 'searchPages', march);

describe('chooseSlices', () => {
  it('prefers synced days to a later import, and a later import to an earlier', () => {
    const synced = days(march.start, march.end, { origin: 'sync' });
    const [earlier, later] = [slice(march.start, march.end), slice(march.start, march.end)];
    expect(choose([earlier, ...synced, later])).toEqual(synced);
    expect(choose([later, earlier])).toEqual([later]);
    expect(choose([later, ...synced.slice(1)])).toEqual([later]);
  });

  it('never prorates a period, and uses filtered data only as a last resort', () => {
    const [whole, filtered] = [
      slice('2026-03-02', '2026-03-03'),
      slice(march.start, march.end, { basis: 'filtered', filter: 'Blog' }),
    ];
    expect(choose([slice('2026-02-28', march.end)])).toEqual([]);
    expect(choose([whole, filtered])).toEqual([whole]);
    expect(choose([filtered])).toEqual([filtered]);
  });

  it('covers the most days that a choice could, and no day twice', () => {
    const periods = fc.array(fc.tuple(fc.integer({ min: -3, max: 30 }), fc.nat(12)), { maxLength: 7 });
    fc.assert(
      fc.property(periods, (given) => {
        const slices = given.map(([offset, length]) =>
          slice(addDays(march.start, offset), addDays(march.start, offset + length)),
        );
        const isValid = (set) => set.every((a) => contains(march, a) && set.every((b) => a === b || !overlaps(a, b)));
        const subsets = slices.reduce((sets, one) => [...sets, ...sets.map((set) => [...set, one])], [[]]);
        expect(isValid(choose(slices))).toBe(true);
        expect(daysCovered(choose(slices))).toBe(Math.max(...subsets.filter(isValid).map(daysCovered)));
      }),
    );
  });
});

describe('comparedPeriod', () => {
  it('is equally long, on the same weekdays, and earlier', () => {
    fc.assert(
      fc.property(fc.nat(500), fc.constantFrom('previous', 'year'), (length, comparison) => {
        const period = { start: march.start, end: addDays(march.start, length) };
        const compared = comparedPeriod(period, comparison);
        expect(lengthInDays(compared)).toBe(length + 1);
        expect(new Date(compared.start).getUTCDay()).toBe(new Date(period.start).getUTCDay());
        expect(compared.end < period.start).toBe(true);
      }),
    );
    expect(comparedPeriod(march, 'year').start).toBe('2025-03-02');
  });
});

describe('planReport', () => {
  it('takes the last 28 days that both sources have', () => {
    const plan = planReport(
      [...days('2026-01-01', '2026-03-31'), ...days('2026-01-01', '2026-03-29', { dataset: 'analyticsPages' })],
      {},
    );
    expect(plan.period).toEqual({ start: '2026-03-02', end: '2026-03-29' });
    expect(plan.windows.searchPages.previous.period).toEqual({ start: '2026-02-02', end: '2026-03-01' });
  });

  it('takes the newest page table, and lets GA4 keep its own period unless a range is asked for', () => {
    const ga4 = { start: '2026-02-15', end: '2026-03-20' };
    const slices = [
      slice(march.start, march.end),
      slice('2026-01-01', '2026-01-31'),
      slice(ga4.start, ga4.end, { dataset: 'analyticsPages' }),
    ];
    expect(planReport(slices, {})).toMatchObject({ period: march, windows: { analyticsPages: { period: ga4 } } });
    expect(planReport(slices, { range: march }).windows.analyticsPages).toBeUndefined();
  });

  it('compares with nothing where a day is missing, or the earlier days are only a lower bound', () => {
    const recent = days('2026-03-04', march.end);
    expect(planReport([...days('2026-02-05', '2026-03-03'), ...recent], {}).windows.searchPages.previous).toBeNull();
    expect(
      planReport([...days('2026-02-04', '2026-03-03', { basis: 'summed' }), ...recent], {}).windows.searchPages
        .previous,
    ).toBeNull();
  });
});
