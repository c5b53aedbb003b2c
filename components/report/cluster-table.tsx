import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { metrics as allMetrics, type Metric } from '@/lib/analysis/figures';
import { formatMetric } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, columnPeriods, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows, type Sorting } from '@/lib/analysis/sorting';
import { hrefOf, viewQuery, type Address } from './address';
import { DownloadLink, type ExportSource } from './download-link';
import { FiguresTable, type FiguresRow } from './figures-table';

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
  const { clusters, unclustered, totals } = report;
  const metrics = pageMetrics(report);
  const sorting: Sorting = {
    sort: allMetrics.find((metric) => metric === address.query.sort) ?? leadMetric(unclustered),
    order: address.query.order === 'asc' ? 'asc' : 'desc',
  };
  const pagesOf =
    (cluster: string) =>
    (sort?: Metric): string =>
      hrefOf(
        { path: `${address.path}/pages`, query: viewQuery(address.query) },
        { cluster, sort, order: sort === 'position' ? 'asc' : undefined },
      );
  const rows: FiguresRow[] = [
    ...sortRows(clusters, sorting).map((cluster) => ({
      key: cluster.id,
      label: cluster.name,
      figures: cluster,
      pages: cluster.pages,
      href: source && pagesOf(cluster.id),
    })),
    {
      key: 'unclustered',
      label: <span className="text-muted">Unclustered</span>,
      figures: unclustered,
      pages: unclustered.pages,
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
            {metrics.map((metric) => (
              <Cell key={metric} numeric>
                {cells[metric]}
              </Cell>
            ))}
          </tr>
        ))}
        <tr className="bg-sunken/60 font-semibold">
          <th scope="row" colSpan={2} className="py-2 pl-4 text-left">
            Site total
          </th>
          {metrics.map((metric) => (
            <Cell key={metric} numeric className="align-top">
              {formatMetric(metric, totals[metric])}
              {totalCaption(report, metric) && (
                <span className="block text-[10px] font-normal whitespace-normal text-muted">
                  {totalCaption(report, metric)}
                </span>
              )}
            </Cell>
          ))}
        </tr>
      </FiguresTable>
    </Card>
  );
}
