import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addDays,
  comparedPeriod,
  contains,
  sameWeekdaysBefore,
  daysOf,
  lengthInDays,
  overlaps,
} from '@/lib/analysis/periods';
import { chartPoints } from '@/lib/analysis/chart-points';
import { periodChoices } from '@/lib/analysis/period-choices';
import { reportNotes } from '@/lib/analysis/report-notes';
import { planRecent, planReport } from '@/lib/analysis/report-plan';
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
const span = (text) => ({ start: text.slice(0, 10), end: text.slice(11) });
const table = (text, fields = {}) => slice(text.slice(0, 10), text.slice(11), fields);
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

describe('the period to compare with', () => {
  it('is, for a run of days, equally long, on the same weekdays, and earlier', () => {
    fc.assert(
      fc.property(fc.nat(500), fc.constantFrom('previous', 'year'), (length, comparison) => {
        const period = { start: march.start, end: addDays(march.start, length) };
        const compared = sameWeekdaysBefore(period, comparison);
        expect(lengthInDays(compared)).toBe(length + 1);
        expect(new Date(compared.start).getUTCDay()).toBe(new Date(period.start).getUTCDay());
        expect(compared.end < period.start).toBe(true);
      }),
    );
    expect(comparedPeriod({ start: '2026-03-02', end: '2026-03-29' }, 'year').start).toBe('2025-03-03');
  });

  it.each([
    ['2026-03-01 2026-03-31', 'previous', '2026-02-01 2026-02-28'],
    ['2026-01-01 2026-01-31', 'previous', '2025-12-01 2025-12-31'],
    ['2025-02-01 2025-02-28', 'year', '2024-02-01 2024-02-29'],
    ['2026-01-01 2026-03-31', 'previous', '2025-10-01 2025-12-31'],
    ['2026-04-01 2026-06-30', 'year', '2025-04-01 2025-06-30'],
    ['2025-01-01 2025-12-31', 'previous', '2024-01-01 2024-12-31'],
    ['2025-01-01 2026-04-30', 'year', '2023-01-01 2024-04-30'],
  ])('is of calendar months for %s, %s', (given, comparison, expected) => {
    expect(comparedPeriod(span(given), comparison)).toEqual(span(expected));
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

  it('compares with nothing where many days are missing, or the earlier days are only a lower bound', () => {
    const recent = days('2026-03-04', march.end);
    expect(planReport([...days('2026-02-10', '2026-03-03'), ...recent], {}).windows.searchPages.previous).toBeNull();
    expect(
      planReport([...days('2026-02-04', '2026-03-03', { basis: 'summed' }), ...recent], {}).windows.searchPages
        .previous,
    ).toBeNull();
  });
});

describe('an imported comparison', () => {
  const comparison = (importId, ...periods) => periods.map((text) => table(text, { importId }));

  it('is compared with its own other period, whatever the lengths and the gap', () => {
    const shape = fc.record({ length: fc.nat(120), earlier: fc.nat(120), shift: fc.integer({ min: 1, max: 800 }) });
    fc.assert(
      fc.property(shape, ({ length, earlier, shift }) => {
        const period = { start: march.start, end: addDays(march.start, length + 1) };
        const previous = { start: addDays(period.start, -shift), end: addDays(period.start, earlier + 1 - shift) };
        fc.pre(previous.end <= period.end);
        const slices = [previous, period].map(({ start, end }) => slice(start, end, { importId: 'a' }));
        expect(planReport(slices, {})).toMatchObject({
          period,
          windows: { searchPages: { slices: [slices[1]], previous: { period: previous, slices: [slices[0]] } } },
        });
      }),
      { seed: 7 },
    );
  });

  it('is told from another of the same days by the comparison that is asked for', () => {
    const slices = [
      ...comparison('a', '2026-02-10 2026-03-09', '2026-03-10 2026-04-20'),
      ...comparison('b', '2025-03-10 2025-04-20', '2026-03-10 2026-04-20'),
    ];
    const startBy = (asked) => planReport(slices, { comparison: asked }).windows.searchPages.previous.period.start;
    expect(['previous', 'year', undefined].map(startBy)).toEqual(['2026-02-10', '2025-03-10', '2025-03-10']);
    expect(planReport(slices, {}).comparison).toBe('year');
  });

  it('may share its upload with one against the year before', () => {
    const slices = comparison('a', '2025-03-10 2025-03-16', '2026-03-03 2026-03-09', '2026-03-10 2026-03-16');
    const windowBy = (asked) => planReport(slices, { comparison: asked }).windows.searchPages;
    expect(windowBy(undefined)).toMatchObject({
      period: span('2026-03-10 2026-03-16'),
      previous: { slices: [slices[1]] },
    });
    expect(windowBy('year').previous.slices).toEqual([slices[0]]);
  });

  it('takes the chart and GA4 along to its other period', () => {
    const slices = [
      ...comparison('a', '2025-03-10 2025-04-20', '2026-03-10 2026-04-20'),
      ...['searchSite', 'analyticsSite'].flatMap((dataset) => days('2025-01-01', '2026-04-20', { dataset })),
    ];
    const { searchSite, analyticsSite } = planReport(slices, {}).windows;
    for (const window of [searchSite, analyticsSite])
      expect(window.previous.period).toEqual(span('2025-03-10 2025-04-20'));
  });

  it('gives way to the period before once the days are synced', () => {
    const slices = [
      ...comparison('a', '2025-03-04 2025-03-31', '2026-03-04 2026-03-31'),
      ...days('2026-01-01', '2026-03-31', { origin: 'sync' }),
    ];
    expect(planReport(slices, {}).windows.searchPages.previous.period).toEqual(span('2026-02-04 2026-03-03'));
  });

  it('can also be two exports, one taken after the other', () => {
    const slices = [...comparison('a', '2026-05-03 2026-08-02'), ...comparison('b', '2026-08-04 2026-11-03')];
    expect(planReport(slices, {}).windows.searchPages.previous.period).toEqual(span('2026-05-03 2026-08-02'));
  });
});

describe('missing days', () => {
  it('cost a run of days those days and their counterparts, or else a note says why nothing is compared', () => {
    const range = span('2026-03-04 2026-03-31');
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(55), { maxLength: 16 }), (gone) => {
        const slices = days('2026-02-04', range.end).filter((_, index) => !gone.includes(index));
        const plan = planReport(slices, { range });
        const window = plan.windows.searchPages;
        const codes = reportNotes(plan, slices).map(({ code }) => code);
        if (gone.length <= 4) expect(window.previous).not.toBeNull();
        expect(codes.includes('no_comparison')).toBe(window.previous === null);
        if (!window.previous) return;
        expect(window.previous.slices.map(({ start }) => addDays(start, 28))).toEqual(
          window.slices.map(({ start }) => start),
        );
        expect(window.slices.length).toBeGreaterThanOrEqual(28 - gone.length);
        if (gone.length <= 4) expect(window.period.start).toBe(range.start);
        if (window.slices.length < lengthInDays(window.period)) expect(codes).toContain('partial');
      }),
      { seed: 7 },
    );
  });

  it('do not shorten the default period when its first day is one of them', () => {
    const slices = days('2026-01-01', march.end).filter(({ start }) => start !== '2026-03-04');
    expect(planReport(slices, {})).toMatchObject({
      period: span('2026-03-04 2026-03-31'),
      windows: { searchPages: { period: span('2026-03-04 2026-03-31'), missingDays: ['2026-03-04'] } },
    });
  });

  it('leave a month a month, unless it has only begun', () => {
    const through = (end) => planReport(days('2026-01-01', end), { range: march }).windows.searchPages;
    expect(through('2026-03-29')).toMatchObject({ period: march, previous: { period: span('2026-02-01 2026-02-28') } });
    expect(through('2026-03-10').previous.period).toEqual(span('2026-02-15 2026-02-24'));
  });
});

describe('the default period', () => {
  const year = '2025-06-15 2026-06-14';

  it.each([
    ['a year, not the week after', [year, '2026-07-04 2026-07-11'], year],
    ['a year, not a week within it', [year, '2026-06-01 2026-06-07'], year],
    ['the later of two years', [year, '2025-08-01 2026-07-31'], '2025-08-01 2026-07-31'],
    [
      'the last month, once three have followed the year',
      [year, '2026-07-01 2026-07-31', '2026-08-01 2026-08-31', '2026-09-01 2026-09-30'],
      '2026-09-01 2026-09-30',
    ],
  ])('is %s', (_, periods, expected) => {
    const slices = periods.map((text) => table(text, { importId: text }));
    expect(planReport(slices, {}).period).toEqual(span(expected));
    const offered = periodChoices(slices).map(({ start, end }) => `${start} ${end}`);
    expect(offered.toSorted()).toEqual(periods.toSorted());
  });

  it('passes over a few later days or rows, but not over four weeks of days', () => {
    const periodWith = (more) => planReport([table(year, { rowCount: 900 }), ...more], {}).period;
    expect(periodWith(days('2026-07-01', '2026-07-03'))).toEqual(span(year));
    expect(periodWith([table('2025-07-01 2026-06-30', { rowCount: 10 })])).toEqual(span(year));
    expect(periodWith(days('2026-07-01', '2026-07-30'))).toEqual(span('2026-07-03 2026-07-30'));
  });
});

describe('a chart', () => {
  const rows = (...periods) => periods.map((text) => table(text, { dataset: 'searchSite', importId: 'a' }));

  it('by week is judged by its last whole weeks', () => {
    const weeks = Array.from(
      { length: 9 },
      (_, week) => `${addDays('2026-01-04', week * 7)} ${addDays('2026-01-10', week * 7)}`,
    );
    for (const tail of ['2026-03-08 2026-03-08', '2026-03-08 2026-03-11']) {
      const chart = rows(...weeks, tail);
      const withPages = [...chart, slice('2026-01-04', tail.slice(11))];
      for (const plan of [planReport(chart, {}), planRecent(withPages, planReport(withPages, {}))]) {
        expect(plan.windows.searchSite).toMatchObject({
          period: span('2026-02-08 2026-03-07'),
          previous: { period: span('2026-01-11 2026-02-07') },
        });
      }
      expect(periodChoices(chart)[0]).toMatchObject({ name: 'Last 7 days', end: '2026-03-07' });
    }
  });

  it('by month offers its months and quarters, and draws each month beside its counterpart', () => {
    const ends = ['2025-10-31', '2025-11-30', '2025-12-31', '2026-01-31', '2026-02-28', '2026-03-31', '2026-04-09'];
    const chart = rows(...ends.map((end) => `${end.slice(0, 8)}01 ${end}`));
    expect(planReport(chart, {}).period).toEqual(march);
    expect(periodChoices(chart).map(({ name }) => name)).toEqual([
      'March 2026',
      'February 2026',
      'January 2026',
      'Q1 2026',
      'Q4 2025',
    ]);
    const trend = chart.map(({ start, end }, clicks) => ({ start, end, clicks }));
    const points = chartPoints(trend, 'clicks', {
      ...span('2026-01-01 2026-03-31'),
      previous: span('2025-10-01 2025-12-31'),
    });
    expect(points.map(({ value, previous }) => [value, previous.value])).toEqual([
      [3, 0],
      [4, 1],
      [5, 2],
    ]);
  });
});
