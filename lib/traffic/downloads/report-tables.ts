import type { Readable } from 'node:stream';
import type { Site } from '@/db/schema/sites';
import { metrics, type Compared, type Metric } from '@/lib/analysis/figures';
import { coverageOf, pageLabel, type PageSums, type Report } from '@/lib/analysis/report';
import type { Window } from '@/lib/analysis/report-plan';
import { assignPages } from '@/lib/analysis/roll-up';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';
import type { PageName } from '@/lib/data/facts/load-names';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { toPageRow } from '@/lib/traffic/reports/list-pages';
import { queryMetrics } from '@/lib/traffic/reports/load-queries';
import { csvStream, type CsvCell } from '@/lib/platform/csv';
import { streamQueries } from './stream-queries';

export const columnName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const figureHeader = (shown: readonly Metric[]): string[] => [
  ...shown.map(columnName),
  ...shown.map((metric) => `previous_${columnName(metric)}`),
];

const figureCells = (row: Compared, shown: readonly Metric[]): CsvCell[] => [
  ...shown.map((metric) => row[metric]),
  ...shown.map((metric) => row.previous?.[metric]),
];

/** Revenue has the last two columns, so that a script that counts columns finds the others in their places. */
const figureGroups: Metric[][] = [metrics.filter((metric) => metric !== 'revenue'), ['revenue']];

/** Rows of all figures, after some columns that name each row. */
export function figuresCsv<Row extends Compared>(
  header: string[],
  rows: Row[],
  names: (row: Row) => CsvCell[],
): Readable {
  return csvStream(
    [...header, ...figureGroups.flatMap(figureHeader)],
    rows.map((row) => [...names(row), ...figureGroups.flatMap((group) => figureCells(row, group))]),
  );
}

export function summaryCsv({ totals, coverage, notes }: Report): Readable {
  const figures = metrics.map((metric) => {
    const part = coverageOf(coverage, metric, 'site');
    return [
      columnName(metric),
      totals[metric],
      totals.previous?.[metric],
      totals.change?.[metric],
      part?.start,
      part?.end,
      part?.previous?.start,
      part?.previous?.end,
      null,
    ];
  });
  const caveats = notes.map(({ code, message }) => [`note_${code}`, ...Array<null>(7).fill(null), message]);
  return csvStream(
    ['figure', 'value', 'previous', 'change', 'start', 'end', 'previous_start', 'previous_end', 'note'],
    [...figures, ...caveats],
  );
}

export function clustersCsv({ clusters, unclustered, citations }: Report): Readable {
  const rows = [...clusters, { ...unclustered, name: '(unclustered)', patterns: [] }];
  const header = ['cluster', 'patterns', 'pages', ...(citations ? ['ai_citations'] : [])];
  return figuresCsv(header, rows, (row) =>
    [row.name, row.patterns.join(' '), row.pages, row.aiCitations].slice(0, header.length),
  );
}

export function queryClustersCsv({ queryClusters, queryReconciliation }: Report): Readable {
  const rest = queryReconciliation ? [{ ...queryReconciliation.unclustered, name: '(unclustered)', patterns: [] }] : [];
  return csvStream(
    ['query_cluster', 'patterns', 'queries', ...figureHeader(queryMetrics)],
    [...queryClusters, ...rest].map((row) => [
      row.name,
      row.patterns.join(' | '),
      row.queries,
      ...figureCells(row, queryMetrics),
    ]),
  );
}

export function pagesCsv(site: Site, { clusters, unclustered }: Report, pages: PageSums[]): Readable {
  const namesByPage = Map.groupBy(
    assignPages(pages, clusters).members.flatMap((own, index) =>
      own.map(({ id }) => ({ id: String(id), name: clusters[index]!.name })),
    ),
    ({ id }) => id,
  );
  const rows = sortRows(
    pages.map((page) => toPageRow(page, site.host)),
    { sort: leadMetric(unclustered), order: 'desc' },
  );
  return figuresCsv(['host', 'path', 'clusters'], rows, (row) => [
    row.host,
    row.path,
    namesByPage
      .get(row.id)
      ?.map(({ name }) => name)
      .join(' | '),
  ]);
}

/** With `pages`, one row for each query on each page. Without a window there is only the header. */
export function queriesCsv(
  site: Site,
  window: Window | undefined,
  filter: FactFilter & { search?: string },
  pages?: PageName[],
): Readable {
  const isBrand = brandMatcher(site);
  const labels = new Map(pages?.map((page) => [page.id, pageLabel(page, site.host)]));
  async function* rows(): AsyncGenerator<CsvCell[]> {
    for await (const row of window ? streamQueries(site, window, { ...filter, byPage: Boolean(pages) }) : []) {
      yield [
        row.query,
        ...(pages ? [labels.get(row.pageId ?? -1)] : []),
        isBrand(row.query),
        ...figureCells(row, queryMetrics),
      ];
    }
  }
  return csvStream(['query', ...(pages ? ['page'] : []), 'is_brand', ...figureHeader(queryMetrics)], rows());
}
