import { watchedMetrics, type DailyFigures, type WatchedMetric } from '@/lib/traffic/pure/anomalies/daily-series';
import { explainAnomalies, type ExplainedAnomaly } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { unusualSurfaces } from '@/lib/analysis/surfaces';
import { AppError } from '@/lib/platform/errors';
import { readFiles } from '@/lib/data/reader/read-files';
import type { InputFile, ReadOptions, Table } from '@/lib/data/reader/types';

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

/** The events in a file's daily figures, without a database. */
export function fileAnomalies(file: InputFile, options: ReadOptions): Promise<ExplainedAnomaly[]> {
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
    return explainAnomalies(days, {
      surfaces: unusualSurfaces(daily.map(({ surface }) => surface)),
      importedThrough: days
        .map(({ end }) => end)
        .sort()
        .at(-1)!,
    });
  });
}
