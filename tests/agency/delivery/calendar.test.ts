import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays, daysEnding, daysOf } from '@/lib/analysis/periods';
import { followEvents } from '@/lib/agency/delivery/alert-events';
import { chooseWindow } from '@/lib/agency/delivery/choose-window';
import { latestTurn, nextTurn } from '@/lib/agency/delivery/schedule-time';
import { dateIn } from '@/lib/data/sync/calendar';

describe('a schedule’s turns', () => {
  function turns(given, from, count) {
    const timing = { cadence: 'daily', weekday: 1, dayOfMonth: 1, time: '08:00', timeZone: 'UTC', ...given };
    let moment = new Date(from);
    return Array.from({ length: count }, () => (moment = nextTurn(timing, moment)).toISOString().slice(0, 16));
  }

  it.each([
    [
      'keep the local time when the clocks change',
      { timeZone: 'Europe/Berlin' },
      '2027-03-27',
      ['2027-03-27T07:00', '2027-03-28T06:00'],
    ],
    [
      'come an hour later where the time is skipped',
      { time: '02:30', timeZone: 'America/New_York' },
      '2027-03-14',
      ['2027-03-14T07:30', '2027-03-15T06:30'],
    ],
    [
      'come once where the time is repeated',
      { time: '01:30', timeZone: 'America/New_York' },
      '2027-11-07',
      ['2027-11-07T05:30', '2027-11-08T06:30'],
    ],
    [
      'follow the local weekday',
      { cadence: 'weekly', timeZone: 'Pacific/Kiritimati' },
      '2027-01-01',
      ['2027-01-03T18:00', '2027-01-10T18:00'],
    ],
    [
      'fall on a short month’s last day',
      { cadence: 'monthly', dayOfMonth: 31 },
      '2028-02-01',
      ['2028-02-29T08:00', '2028-03-31T08:00', '2028-04-30T08:00'],
    ],
    ['take a bare offset', { timeZone: '+05:45' }, '2027-01-01', ['2027-01-01T02:15']],
  ])('%s', (_name, timing, from, expected) => expect(turns(timing, from, expected.length)).toEqual(expected));

  it('come one a day, in any zone and at any time, and read the same backwards', () => {
    const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
    const changeDays = fc.constantFrom(
      '2027-03-12',
      '2027-03-26',
      '2027-04-02',
      '2027-09-03',
      '2027-10-29',
      '2027-11-05',
    );
    const times = fc.constantFrom('00:00', '00:30', '01:30', '02:00', '02:30', '12:00');
    fc.assert(
      fc.property(zones, changeDays, times, (timeZone, from, time) => {
        const timing = { cadence: 'daily' as const, weekday: 1, dayOfMonth: 1, time, timeZone };
        const moments = turns(timing, from, 4).map((turn) => new Date(`${turn}Z`));
        const dates = moments.map((moment) => dateIn(timeZone, moment));
        expect(dates).toEqual(daysOf({ start: dates[0], end: addDays(dates[0], 3) }));
        expect(latestTurn(timing, new Date(moments[3].getTime() - 1))).toEqual(moments[2]);
      }),
      { numRuns: 100 },
    );
  });
});

describe('a briefing’s window', () => {
  const slice = (dataset, origin, start, end = start) => ({
    id: 1,
    dataset,
    origin,
    provider: 'google',
    searchType: dataset.startsWith('search') ? 'web' : null,
    start,
    end,
    basis: 'whole',
    filter: '',
    rowCount: 1,
    notes: [],
  });
  const days = (end, dataset = 'searchPages', origin = 'sync') =>
    daysOf(daysEnding(end, 90)).map((day) => slice(dataset, origin, day));
  const choose = (given) =>
    chooseWindow({
      cadence: 'weekly',
      monthlyWindow: 'lastMonth',
      today: '2027-03-04',
      dueOn: given.today ?? '2027-03-04',
      connected: ['Search Console'],
      slices: days('2027-03-02'),
      ...given,
    });
  const window = (start, end, isExport = false) => ({ kind: 'window', period: { start, end }, isExport });
  const february = window('2027-02-01', '2027-02-28');
  const oldVisits = (origin) => [...days('2027-03-02'), ...days('2027-01-31', 'analyticsPages', origin)];

  it.each([
    ['is the last complete day', { cadence: 'daily' }, window('2027-03-02', '2027-03-02')],
    [
      'takes in two days that came at once',
      { cadence: 'daily', sentThrough: '2027-02-28' },
      window('2027-03-01', '2027-03-02'),
    ],
    [
      'is one day again after a long gap',
      { cadence: 'daily', sentThrough: '2027-02-10' },
      window('2027-03-02', '2027-03-02'),
    ],
    ['is not sent twice', { cadence: 'daily', sentThrough: '2027-03-02' }, { kind: 'sent' }],
    [
      'is the last 7 days that both sources have',
      { slices: [...days('2027-03-02'), ...days('2027-03-01', 'analyticsPages')] },
      window('2027-02-23', '2027-03-01'),
    ],
    ['is the month before', { cadence: 'monthly' }, february],
    ['or the last 28 days', { cadence: 'monthly', monthlyWindow: 'last28Days' }, window('2027-02-03', '2027-03-02')],
    [
      'waits for the month’s last day',
      { cadence: 'monthly', today: '2027-03-01', slices: days('2027-02-27') },
      { kind: 'unfinished' },
    ],
    ['is still the whole month where data stopped after it', { cadence: 'monthly', today: '2027-03-20' }, february],
    ['is not a month long past', { cadence: 'monthly', today: '2027-05-20', dueOn: undefined }, { kind: 'stale' }],
    [
      'is empty for a site that began this month',
      { cadence: 'monthly', slices: days('2027-03-02').slice(-2) },
      { kind: 'empty' },
    ],
    [
      'is refused where the data is stale',
      { today: '2027-03-10' },
      { kind: 'stale', stale: [{ through: '2027-03-02' }] },
    ],
    [
      'is refused where one connected source is stale',
      { slices: oldVisits('sync'), connected: ['Search Console', 'GA4'] },
      { kind: 'stale', stale: [{ source: 'GA4' }] },
    ],
    [
      'passes over an old export beside a live source',
      { slices: oldVisits('import') },
      window('2027-02-24', '2027-03-02'),
    ],
    [
      'follows GA4 where only Search Console is old',
      {
        slices: [...days('2027-01-31', 'searchPages', 'import'), ...days('2027-03-03', 'analyticsPages')],
        connected: ['GA4'],
      },
      window('2027-02-25', '2027-03-03'),
    ],
    [
      'is an export’s own period where there are no days',
      { slices: [slice('searchPages', 'import', '2026-12-01', '2027-02-28')] },
      window('2026-12-01', '2027-02-28', true),
    ],
    ['is refused where there is no data', { slices: [] }, { kind: 'stale', stale: [] }],
  ])('%s', (_name, given, expected) => expect(choose(given)).toMatchObject(expected));
});

describe('a P0 event', () => {
  const flag = (kind, priority = 'P0', evidence: unknown = { view: 'days' }) => ({
    id: kind,
    kind,
    priority,
    evidence,
  });
  const cluster = (id) => flag('cluster_fell', 'P0', { view: 'pages', cluster: id });
  /** How many flags are news in each analysis, of which there is one every `step` days. */
  function newsIn(analyses, step = 1) {
    let open = new Map();
    return analyses.map((flags, index) => {
      const outcome = followEvents(open, flags, addDays('2027-01-01', index * step));
      open = outcome.open;
      return outcome.news.length;
    });
  }
  const [fell, eased] = [[flag('site_clicks_fell')], [flag('site_clicks_fell', 'P1')]];

  it.each([
    [
      'is news once, as a sudden drop turns into a fall that reaches the clusters',
      [[flag('sudden_drop')], eased, fell, [...fell, cluster('a')]],
      [1, 0, 0, 0],
    ],
    [
      'is news when it worsens to P0, and not again after easing',
      [eased, fell, eased, eased, eased, eased, fell],
      [0, 1, 0, 0, 0, 0, 0],
    ],
    ['outlasts a short gap', [fell, [], [], fell], [1, 0, 0, 0]],
    ['is news again once it has been over', [fell, [], [], [], fell], [1, 0, 0, 0, 1]],
    [
      'does not hide another',
      [[cluster('a')], [cluster('a'), cluster('b')], fell, [...fell, flag('tracking_suspect')]],
      [1, 1, 1, 1],
    ],
  ])('%s', (_name, analyses, expected) => expect(newsIn(analyses)).toEqual(expected));

  it('is a new one after months without an analysis', () => expect(newsIn([fell, fell], 60)).toEqual([1, 1]));
});
