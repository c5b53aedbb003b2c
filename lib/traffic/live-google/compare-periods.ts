import { z } from 'zod';
import { database } from '@/db/connection';
import { compare, totalOf, type DayCounts, type Sums } from '@/lib/analysis/figures';
import { plural } from '@/lib/analysis/format';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { dayNumber, lengthInDays, overlaps, type Period } from '@/lib/analysis/periods';
import { faultNotes } from '@/lib/analysis/report-notes';
import { checkRange, isoDate } from '@/lib/platform/input';
import { listFields, sliceList, type List, type ListInput } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import type { Provenance } from './ask-google';
import { liveFilterFields } from './live-filters';
import { startField } from './report-input';
import { searchReport, type SearchRequest, type SearchTables } from './search-report';
import {
  byKeys,
  dimensionNotes,
  nameKeys,
  searchFiguresOf,
  totalIn,
  type SearchFigures,
  type SearchTable,
} from './search-table';

export const comparedDimensions = ['query', 'page', 'device', 'country'] as const;

type ComparedDimension = (typeof comparedDimensions)[number];

export interface SearchDifference {
  current: SearchFigures;
  previous: SearchFigures;
  /** Current less previous. */
  difference: SearchFigures;
  /** The difference as a fraction of the previous count. Null where that was nothing. */
  change: Pick<SearchFigures, 'clicks' | 'impressions'>;
  /** The same between the daily rates. Only where the periods differ in length. */
  changePerDay?: Pick<SearchFigures, 'clicks' | 'impressions'>;
}

export interface PeriodComparison extends Period, Provenance, List<{ key: string } & SearchDifference> {
  property: string | null;
  previous: Period;
  dimension: ComparedDimension | null;
  totals: SearchDifference | null;
  rowCount: number;
  notes: Note[];
}

interface Pair {
  keys: string[];
  now: Partial<Sums>;
  before: Partial<Sums>;
}

const less = (a?: number | null, b?: number | null): number | null =>
  typeof a === 'number' && typeof b === 'number' ? a - b : null;

function differenceOf(now: Partial<Sums>, before: Partial<Sums>, days: DayCounts): SearchDifference {
  const [current, previous] = [searchFiguresOf(now), searchFiguresOf(before)];
  const { change } = compare(totalOf([now]), totalOf([before]));
  const daily = compare(totalOf([now]), totalOf([before]), { clicks: days, impressions: days }).change;
  const difference = {
    clicks: less(current.clicks, previous.clicks),
    impressions: less(current.impressions, previous.impressions),
    ctr: change?.ctr ?? null,
    position: change?.position ?? null,
  };
  return {
    current,
    previous,
    difference,
    change: { clicks: change?.clicks ?? null, impressions: change?.impressions ?? null },
    ...(days.current !== days.previous && {
      changePerDay: { clicks: daily?.clicks ?? null, impressions: daily?.impressions ?? null },
    }),
  };
}

/** The largest move in clicks first, either way. */
function pairRows(now: SearchTable, before: SearchTable): Pair[] {
  const sumsIn = (table: SearchTable): ((key: string) => Partial<Sums>) => {
    const byKey = new Map(table.rows.map(({ keys, sums }) => [keys[0]!, sums]));
    return (key) => byKey.get(key) ?? (table.isCut ? {} : { clicks: 0, impressions: 0 });
  };
  const [current, previous] = [sumsIn(now), sumsIn(before)];
  const moved = (pair: Pair, count: 'clicks' | 'impressions'): number => {
    const difference = less(pair.now[count], pair.before[count]);
    return difference === null ? -1 : Math.abs(difference);
  };
  return [...new Set([...now.rows, ...before.rows].map(({ keys }) => keys[0]!))]
    .map((key) => ({ keys: [key], now: current(key), before: previous(key) }))
    .sort(
      (a, b) =>
        moved(b, 'clicks') - moved(a, 'clicks') || moved(b, 'impressions') - moved(a, 'impressions') || byKeys(a, b),
    );
}

function fairnessNotes(current: Period, previous: Period): Note[] {
  const [days, daysBefore] = [lengthInDays(current), lengthInDays(previous)];
  const notes: Note[] = [];
  if (days !== daysBefore) {
    const message = `The periods are ${plural(days, 'day')} and ${plural(daysBefore, 'day')} long, so counts differ for that reason alone. Judge by the change per day.`;
    notes.push({ code: 'unequal_periods', message });
  } else if (days % 7 !== 0 && (dayNumber(current.start) - dayNumber(previous.start)) % 7 !== 0) {
    notes.push({
      code: 'different_weekdays',
      message: 'The periods hold different weekdays, which alone can move traffic.',
    });
  }
  if (overlaps(current, previous)) notes.push({ code: 'overlap', message: 'The periods share some days.' });
  return notes;
}

async function present(
  site: Site,
  request: SearchRequest & ListInput & { dimensions: ComparedDimension[] },
  { property, periods, notes }: SearchTables,
): Promise<PeriodComparison> {
  const { dimensions } = request;
  const [current, previous, dimension] = [request.periods[0]!, request.periods[1]!, dimensions[0]];
  const [now, before] = [periods[0]!, periods[1]!];
  const days = { current: lengthInDays(current), previous: lengthInDays(previous) };
  const pairs = dimension ? pairRows(now.table, before.table) : [];
  const { data, nextCursor } = sliceList(pairs, request);
  const named = await nameKeys(database(), site, now.table, dimensions, data);
  return {
    property,
    ...current,
    previous,
    source: now.table.source,
    fetchedAt: now.table.fetchedAt,
    dimension: dimension ?? null,
    totals: now.totals && before.totals && differenceOf(totalIn(now.totals), totalIn(before.totals), days),
    rowCount: pairs.length,
    data: named.map((pair) => ({ key: pair.keys[0]!, ...differenceOf(pair.now, pair.before, days) })),
    nextCursor,
    notes: [
      ...fairnessNotes(current, previous),
      ...notes,
      ...dimensionNotes(dimensions),
      ...faultNotes(current, previous),
    ],
  };
}

const report = searchReport('period comparison', present);

/** Search figures for any two periods, with the differences worked out. */
export const comparePeriods = siteVerb({
  access: 'read',
  input: z
    .object({
      start: startField,
      end: isoDate,
      previousStart: startField,
      previousEnd: isoDate,
      dimension: z.enum(comparedDimensions, `must be one of ${comparedDimensions.join(', ')}`).optional(),
      ...liveFilterFields,
      ...listFields(25),
    })
    .superRefine(checkRange)
    .refine(({ previousStart, previousEnd }) => previousStart <= previousEnd, 'previousStart is after previousEnd'),
  run({ start, end, previousStart, previousEnd, dimension, ...list }, { site }): Promise<PeriodComparison> {
    const periods = [
      { start, end },
      { start: previousStart, end: previousEnd },
    ];
    return report(site, { periods, dimensions: dimension ? [dimension] : [], ...list });
  },
});
