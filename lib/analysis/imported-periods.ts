import { addDays, daysOf, isDay, isYearApart, lengthInDays, type Period } from './periods';
import { chooseSlices, type Dataset, type Slice } from './slices';

/** A period and the one that it is compared with. */
export interface Pairing {
  period: Period;
  previous: Period;
}

/** A shorter silence in a daily file is a few missing days, not the gap between two periods. */
const MAX_SILENT_DAYS = 14;
const MIN_CHART_ROWS = 3;
const MAX_CHART_ROW_DAYS = 31;

/** What each upload stored in each dataset. */
function byUpload(slices: Slice[]): Slice[][] {
  const imported = slices.filter(({ importId }) => importId);
  return [...Map.groupBy(imported, ({ importId, dataset, filter }) => `${importId} ${dataset} ${filter}`).values()];
}

/** Days, or weeks or months of which some follow each other. */
function isSeries(own: Slice[]): boolean {
  if (own.length < MIN_CHART_ROWS) return false;
  if (own.every(isDay)) return true;
  const rows = own.toSorted((a, b) => a.start.localeCompare(b.start));
  const follows = (index: number): boolean => index > 0 && rows[index]!.start === addDays(rows[index - 1]!.end, 1);
  return (
    rows.every((row, index) => lengthInDays(row) <= MAX_CHART_ROW_DAYS && row.start > (rows[index - 1]?.end ?? '')) &&
    rows.some((_, index) => follows(index) && follows(index - 1))
  );
}

/** Each table's period, or each unbroken stretch of a chart, oldest first. */
function stretchesOf(own: Slice[]): Period[] {
  const isChart = isSeries(own);
  const stretches: Period[] = [];
  for (const { start, end } of own.toSorted((a, b) => a.start.localeCompare(b.start) || a.end.localeCompare(b.end))) {
    const last = stretches.at(-1);
    if (isChart && last && start <= addDays(last.end, MAX_SILENT_DAYS + 1)) last.end = end;
    else stretches.push({ start, end });
  }
  return stretches;
}

/** Two periods are a comparison. Three are two, where the last was exported against the one before and a year before. */
function pairingsAmong(stretches: Period[]): Pairing[] {
  const [period, ...earlier] = stretches.toReversed();
  const isComparison = earlier.length === 1 || (earlier.length === 2 && isYearApart(period!, earlier[1]!));
  return isComparison ? earlier.map((previous) => ({ period: period!, previous })) : [];
}

/** The comparisons that were imported, newest upload first. They are told from the stored periods alone. */
export function importedComparisons(slices: Slice[]): Pairing[] {
  return byUpload(slices)
    .sort((a, b) => b[0]!.id - a[0]!.id)
    .map(stretchesOf)
    .flatMap(pairingsAmong);
}

/** The weeks and months of charts. They are points of a trend, where a table's period is not. */
export function longChartRows(slices: Slice[]): Set<Slice> {
  const rows = byUpload(slices).filter(isSeries).flat();
  const weeks = slices.filter(
    ({ dataset, start, end }) => dataset === 'searchSite' && start !== end && end < addDays(start, 7),
  );
  return new Set([...rows.filter((row) => !isDay(row)), ...weeks]);
}

/** The points of a dataset's trend. A week or month gives way where most of its days are stored one by one. */
export function chartSlices(slices: Slice[], dataset: Dataset, range: Period): Slice[] {
  const own = slices.filter((slice) => slice.dataset === dataset);
  const days = own.filter(isDay);
  const stored = new Set(days.filter(({ basis }) => basis === 'whole').map(({ start }) => start));
  const longer = [...longChartRows(own)].filter(
    (row) => daysOf(row).filter((day) => stored.has(day)).length * 2 <= lengthInDays(row),
  );
  return chooseSlices([...days, ...longer], dataset, range);
}

export interface ImportedPeriod extends Period {
  /** The other period, where it was imported as a comparison. */
  previous: Period | null;
}

/** The periods of imported tables, which answer for those dates alone. Newest first. */
export function importedPeriods(slices: Slice[]): ImportedPeriod[] {
  const [chartRows, pairs] = [longChartRows(slices), importedComparisons(slices)];
  const key = ({ start, end }: Period): string => `${end} ${start}`;
  const tables = slices.filter((slice) => !isDay(slice) && !chartRows.has(slice));
  const all = new Map<string, ImportedPeriod>(
    tables.map(({ start, end }) => [key({ start, end }), { start, end, previous: null }]),
  );
  for (const { previous } of pairs) all.delete(key(previous));
  for (const { period, previous } of pairs.toReversed()) all.set(key(period), { ...period, previous });
  return [...all.values()].sort((a, b) => key(b).localeCompare(key(a)));
}
