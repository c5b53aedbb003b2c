import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { citationsPath } from '@/lib/advice/pure/briefing/evidence-path';
import { metrics as allMetrics, type Metric } from '@/lib/analysis/figures';
import { formatCount, formatSigned } from '@/lib/analysis/format';
import { formatMetric } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, columnPeriods, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows, type Sorting } from '@/lib/analysis/sorting';
import { hrefOf, viewQuery, type Address } from './address';
import { DownloadLink, type ExportSource } from './download-link';
import { FiguresTable, withCitationCell, type FiguresRow } from './figures-table';

export function ClusterTable({
  report,
  address,
  source,
}: {
  report: Report;
  address: Address;
  /** Absent on a shared report, where nothing leads into the app. */
  source?: ExportSource;
}): ReactNode {
  const { clusters, unclustered, totals, citations } = report;
  const metrics = pageMetrics(report).flatMap((metric): Metric[] =>
    citations && metric === 'aiReferralShare' ? ['aiSessions', metric] : [metric],
  );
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
    sort: allMetrics.find((metric) => metric === address.query.sort) ?? leadMetric(unclustered),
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

  return (
    <Card
      title="Clusters"
      description="How each part of the site is doing."
      flush
      actions={
        source && (
          <>
            <DownloadLink source={source} table="clusters" />
            <Can>
              <ButtonLink href={`${address.path}/clusters`}>Edit clusters</ButtonLink>
            </Can>
          </>
        )
      }
    >
      <FiguresTable
        label="Clusters"
        heading="Cluster"
        showPages
        linkEnding={(metric) => `&sort=${metric}${metric === 'position' ? '&order=asc' : ''}`}
        citationPeriod={citations}
        {...{ metrics, rows }}
        sorting={{ ...sorting, address }}
        periodOf={columnPeriods(report)}
      >
        {adjustmentRows(report).map(({ label, hint, cells }) => (
          <tr key={label} className="text-muted">
            <th scope="row" colSpan={2} className="py-2 pr-2 pl-4 text-left font-normal">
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
          <th scope="row" colSpan={2} className="py-2 pl-4 text-left">
            {report.filter ? 'Filtered total' : 'Site total'}
          </th>
          {withCitationCell(
            metrics,
            (metric) => (
              <Cell key={metric} numeric className="align-top">
                {formatMetric(metric, totals[metric])}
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
    </Card>
  );
}
