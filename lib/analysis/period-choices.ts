import { lastCompleteDay } from './default-period';
import { formatPeriod, MONTH_NAMES } from './format';
import { importedPeriods, longChartRows } from './imported-periods';
import { addDays, addMonths, daysEnding, isDay, lastWhole, lengthInDays, samePeriod, type Period } from './periods';
import { chooseSlices, type Slice } from './slices';
import { standsFor } from './window';

export interface PeriodChoice extends Period {
  kind: 'recent' | 'month' | 'quarter' | 'imported';
  name: string;
  /** The other period of an imported comparison. */
  previous: Period | null;
}

// Whole weeks, so that a comparison holds the same weekdays.
const RECENT = { 'Last 7 days': 7, 'Last 28 days': 28, 'Last 13 weeks': 91, 'Last 52 weeks': 364 };
const OFFERED = { month: 3, quarter: 2, imported: 24 };

function calendarName({ start }: Period, kind: 'month' | 'quarter'): string {
  const month = Number(start.slice(5, 7));
  return `${kind === 'month' ? MONTH_NAMES[month - 1] : `Q${Math.ceil(month / 3)}`} ${start.slice(0, 4)}`;
}

/** The periods worth offering for what a site has stored, newest first within each kind. */
export function periodChoices(slices: Slice[]): PeriodChoice[] {
  const chartRows = [...longChartRows(slices)];
  const series = [...slices.filter(isDay), ...chartRows];
  const lastDay = lastCompleteDay(series);
  const datasets = [...new Set(series.map(({ dataset }) => dataset))];
  const isStored = (period: Period): boolean =>
    datasets.some((dataset) => standsFor({ period, slices: chooseSlices(series, dataset, period) }));

  function calendar(kind: 'month' | 'quarter', size: 1 | 3): PeriodChoice[] {
    return Array.from({ length: lastDay ? OFFERED[kind] : 0 }, (_, back) =>
      addMonths(lastWhole(size, lastDay!), -back * size),
    )
      .filter(isStored)
      .map((period) => ({ kind, name: calendarName(period, kind), ...period, previous: null }));
  }

  // A chart's last row may be a single day of its week or month, which does not make the chart daily.
  const isChartsTail = ({ importId, dataset, start }: Slice): boolean =>
    chartRows.some(
      (row) =>
        row.importId === importId &&
        row.dataset === dataset &&
        (addDays(row.end, 1) === start || addDays(row.start, -1) === start),
    );
  const runsEnd =
    lastCompleteDay(slices.filter((slice) => isDay(slice) && !isChartsTail(slice))) ??
    lastCompleteDay(chartRows.filter((row) => lengthInDays(row) === 7));
  const recent = (runsEnd ? Object.entries(RECENT) : []).map(([name, days]): PeriodChoice => ({
    kind: 'recent',
    name,
    ...daysEnding(runsEnd!, days),
    previous: null,
  }));
  const named = [...calendar('month', 1), ...calendar('quarter', 3)];
  const imported = importedPeriods(slices)
    .filter((period) => period.previous || !named.some((other) => samePeriod(other, period)))
    .slice(0, OFFERED.imported)
    .map((period): PeriodChoice => ({ kind: 'imported', name: formatPeriod(period), ...period }));
  return [...recent, ...named, ...imported];
}
