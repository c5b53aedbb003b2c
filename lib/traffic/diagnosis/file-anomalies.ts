import { watchedMetrics, type DailyFigures, type WatchedMetric } from '@/lib/traffic/pure/anomalies/daily-series';
import { explainAnomalies, type ExplainedAnomaly } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { unusualSurfaces } from '@/lib/analysis/surfaces';
import { AppError } from '@/lib/platform/errors';
import { readFiles } from '@/lib/data/reader/read-files';
import type { InputFile, ReadOptions, Table } from '@/lib/data/reader/types';
import { countryOf } from '@/lib/data/facts/segment-names';
import { loadCalendar } from '@/lib/traffic/calendar/load-calendar';

/** A site's own chart first: finer tables add up to less than the whole. */
const isSiteTable = ({ kind }: Table): boolean => kind === 'searchSite' || kind === 'analyticsSite';

async function dailySums(table: Table, metric: WatchedMetric): Promise<DailyFigures[]> {
  const byDay = new Map<string, number>();
  for await (const rows of table.rows()) {
    for (const { period, [metric]: value } of rows) {
      if (period && typeof value === 'number') byDay.set(period.start, (byDay.get(period.start) ?? 0) + value);
    }
  }
  return [...byDay].map(([day, value]) => ({ start: day, end: day, [metric]: value }));
}

async function dailyPositions(table: Table): Promise<DailyFigures[]> {
  const rows = (await Array.fromAsync(table.rows())).flat();
  return rows.flatMap(({ period, position }) => (period && position ? { ...period, position } : []));
}

/** The country with most clicks, where an archive or a workbook holds a table of countries. */
async function countryIn(tables: Table[]): Promise<string | null> {
  const clicks = new Map<string, number>();
  for await (const rows of tables.find(({ kind }) => kind === 'searchCountries')?.rows() ?? [])
    for (const row of rows) {
      const code = countryOf(row.country ?? '');
      if (code && row.clicks) clicks.set(code, (clicks.get(code) ?? 0) + row.clicks);
    }
  return [...clicks].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

/** The events in a file's daily figures, without a database. */
export function fileAnomalies(file: InputFile, options: ReadOptions, country?: string): Promise<ExplainedAnomaly[]> {
  return readFiles([file], options, async ({ tables, unknown, skipped }) => {
    const daily = tables
      .filter((table) => table.grain === 'day')
      .sort((a, b) => Number(isSiteTable(b)) - Number(isSiteTable(a)));
    const days: DailyFigures[] = [];
    for (const metric of watchedMetrics) {
      const first = daily.find(({ totals }) => metric in totals);
      // A comparison is one table for each period.
      const parts = daily.filter(
        (table) =>
          table === first ||
          (first?.comparison && table.comparison && table.kind === first.kind && metric in table.totals),
      );
      for (const table of parts) days.push(...(await dailySums(table, metric)));
    }
    if (days.length === 0) {
      const reason = tables.length === 0 ? [...unknown, ...skipped][0]?.reason : undefined;
      throw new AppError(
        'bad_input',
        `${file.name} has no clicks, impressions or sessions by day. ${reason ?? 'Use Search Console’s chart table, or a GA4 report with a Date column.'}`,
      );
    }
    for (const table of daily.filter(({ kind }) => kind === 'searchSite')) days.push(...(await dailyPositions(table)));
    return explainAnomalies(days, {
      calendar: await loadCalendar(country ?? (await countryIn(tables)), days),
      surfaces: unusualSurfaces(daily.map(({ surface }) => surface)),
      importedThrough: days
        .map(({ end }) => end)
        .sort()
        .at(-1)!,
    });
  });
}
