import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { citationsPath } from '@/lib/advice/pure/briefing/evidence-path';
import { isCount, metrics as allMetrics, type Metric } from '@/lib/analysis/figures';
import { formatCount, formatSigned } from '@/lib/analysis/format';
import { formatMetric } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, columnPeriods, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows, type Sorting } from '@/lib/analysis/sorting';
import { hrefOf, viewQuery, type Address } from './address';
import { ClusterPictures } from './cluster-pictures';
import { chooseColumns, type Columns } from './columns';
import { DownloadLink, type ExportSource } from './download-link';
import { FiguresTable, withCitationCell, type FiguresRow } from './figures-table';

export async function ClusterTable({
  report,
  address,
  source,
  isDaily,
}: {
  report: Report;
  address: Address;
  /** Absent on a shared report, where nothing leads into the app. */
  source?: ExportSource;
  /** Whether pages are stored day by day, so that there is something to draw. */
  isDaily?: boolean;
}): Promise<ReactNode> {
  const { clusters, unclustered, totals, currency } = report;
  const offered = pageMetrics(report).flatMap((metric): Metric[] =>
    report.citations && metric === 'aiReferralShare' ? ['aiSessions', metric] : [metric],
  );
  const lead = leadMetric(unclustered);
  const counts = [...new Set([lead, ...offered])].filter(isCount);
  const hasPictures = source && isDaily && clusters.length > 0;
  const offer = {
    metrics: offered,
    extras: [
      ...(hasPictures ? ['trend' as const] : []),
      'pages' as const,
      ...(report.citations ? ['citations' as const] : []),
    ],
    sort: address.query.sort,
  };
  const { metrics, extras, picker }: Columns = source ? await chooseColumns('clusters', offer) : offer;
  const citations = extras.includes('citations') ? report.citations : undefined;
  const [showTrend, showPages] = [extras.includes('trend'), extras.includes('pages')];
  const labelSpan = 1 + Number(showTrend) + Number(showPages);
  const citationsOf = (cluster: string, count = 0): FiguresRow['citations'] => ({
    figure: formatCount(count),
    href: source && citations && citationsPath(address.path, citations, cluster),
  });
  const citationCell = (text: string): ReactNode =>
    citations && (
      <Cell key="citations" numeric className="align-top">
        {text}
      </Cell>
    );
  const sorting: Sorting = {
    sort: allMetrics.find((metric) => metric === address.query.sort) ?? lead,
    order: address.query.order === 'asc' ? 'asc' : 'desc',
  };
  const pagesOf = (cluster: string): string =>
    hrefOf({ path: `${address.path}/pages`, query: viewQuery(address.query) }, { cluster });
  const rows: FiguresRow[] = [
    ...sortRows(clusters, sorting).map((cluster) => ({
      key: cluster.id,
      label: cluster.name,
      figures: cluster,
      pages: cluster.pages,
      citations: citationsOf(cluster.id, cluster.aiCitations),
      href: source && pagesOf(cluster.id),
    })),
    {
      key: 'unclustered',
      label: <span className="text-muted">Unclustered</span>,
      figures: unclustered,
      pages: unclustered.pages,
      citations: citationsOf('unclustered', unclustered.aiCitations),
      href: source && pagesOf('unclustered'),
    },
  ];

  const table = (
    <FiguresTable
      label="Clusters"
      heading="Cluster"
      linkEnding={(metric) => `&sort=${metric}${metric === 'position' ? '&order=asc' : ''}`}
      citationPeriod={citations}
      {...{ metrics, rows, currency, showTrend, showPages }}
      sorting={{ ...sorting, address }}
      periodOf={columnPeriods(report)}
    >
      {adjustmentRows(report).map(({ label, hint, cells }) => (
        <tr key={label} className="text-muted">
          <th scope="row" colSpan={labelSpan} className="py-2 pr-2 pl-4 text-left font-normal">
            {label}
            <span className="block text-xs">{hint}</span>
          </th>
          {withCitationCell(
            metrics,
            (metric) => (
              <Cell key={metric} numeric>
                {cells[metric]}
              </Cell>
            ),
            citationCell(label === 'Overlap' ? formatSigned(-(citations?.overlap ?? 0)) : ''),
          )}
        </tr>
      ))}
      <tr className="bg-sunken/60 font-semibold">
        <th scope="row" colSpan={labelSpan} className="py-2 pl-4 text-left">
          {report.filter ? 'Filtered total' : 'Site total'}
        </th>
        {withCitationCell(
          metrics,
          (metric) => (
            <Cell key={metric} numeric className="align-top">
              {formatMetric(metric, totals[metric], currency)}
              {totalCaption(report, metric) && (
                <span className="block text-[10px] font-normal whitespace-normal text-muted">
                  {totalCaption(report, metric)}
                </span>
              )}
            </Cell>
          ),
          citationCell(formatCount(citations?.total ?? null)),
        )}
      </tr>
    </FiguresTable>
  );

  return (
    <Card
      title="Clusters"
      description="How each part of the site is doing."
      flush
      actions={
        source && (
          <>
            {picker}
            <DownloadLink source={source} table="clusters" />
            <Can>
              <ButtonLink href={`${address.path}/clusters`}>Edit clusters</ButtonLink>
            </Can>
          </>
        )
      }
    >
      {hasPictures ? (
        <ClusterPictures kind="pages" {...{ source, counts, currency }}>
          {table}
        </ClusterPictures>
      ) : (
        table
      )}
    </Card>
  );
}
