import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { metrics as allMetrics, type Metric } from '@/lib/analysis/figures';
import { formatPeriod, formatSigned } from '@/lib/analysis/format';
import { coverageOf, type AdditiveFigures, type Report } from '@/lib/analysis/report';
import { leadMetric, sortRows, type Sorting } from '@/lib/analysis/sorting';
import { hrefOf, viewQuery, type Address } from './address';
import { DownloadLink, type ExportSource } from './download-link';
import { FiguresTable, type FiguresRow } from './figures-table';
import { formatMetric } from '@/lib/analysis/metric-display';
import { columnPeriods, pageMetrics } from '@/lib/analysis/report-columns';

function AdjustmentRow({
  label,
  hint,
  values,
  sign,
  metrics,
}: {
  label: string;
  hint: string;
  values: AdditiveFigures;
  sign: number;
  metrics: Metric[];
}): ReactNode {
  const valueOf = (metric: Metric): number | null | undefined =>
    (values as Partial<Record<Metric, number | null>>)[metric];
  if (!metrics.some((metric) => Math.round(valueOf(metric) ?? 0) !== 0)) return null;
  return (
    <tr className="text-muted">
      <th scope="row" colSpan={2} className="py-2 pr-2 pl-4 text-left font-normal">
        {label}
        <span className="block text-xs">{hint}</span>
      </th>
      {metrics.map((metric) => {
        const value = valueOf(metric);
        return (
          <Cell key={metric} numeric>
            {value !== undefined && formatSigned(value === null ? null : value * sign)}
          </Cell>
        );
      })}
    </tr>
  );
}

export function ClusterTable({
  report,
  address,
  source,
}: {
  report: Report;
  address: Address;
  source: ExportSource;
}): ReactNode {
  const { clusters, unclustered, reconciliation, totals, coverage } = report;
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
      href: pagesOf(cluster.id),
    })),
    {
      key: 'unclustered',
      label: <span className="text-muted">Unclustered</span>,
      figures: unclustered,
      pages: unclustered.pages,
      href: pagesOf('unclustered'),
    },
  ];
  const differs = (metric: Metric): string | null => {
    const [site, page] = [coverageOf(coverage, metric, 'site'), coverageOf(coverage, metric, 'page')];
    if (!site || !page) return null;
    if (site.filter !== page.filter) return site.filter ? 'other filter' : 'unfiltered';
    return formatPeriod(site) === formatPeriod(page) ? null : formatPeriod(site);
  };

  return (
    <Card
      title="Clusters"
      description="How each part of the site is doing."
      flush
      actions={
        <>
          <DownloadLink source={source} table="clusters" />
          <Can>
            <ButtonLink href={`${address.path}/clusters`}>Edit clusters</ButtonLink>
          </Can>
        </>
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
        <AdjustmentRow
          label="Overlap"
          hint="Pages in more than one cluster"
          values={reconciliation.overlap}
          sign={-1}
          metrics={metrics}
        />
        <AdjustmentRow
          label="Not in any page row"
          hint="Withheld or cut off (+), or counted on several pages (−)"
          values={reconciliation.unlisted}
          sign={1}
          metrics={metrics}
        />
        <tr className="bg-sunken/60 font-semibold">
          <th scope="row" colSpan={2} className="py-2 pl-4 text-left">
            Site total
          </th>
          {metrics.map((metric) => (
            <Cell key={metric} numeric className="align-top">
              {formatMetric(metric, totals[metric])}
              {differs(metric) && (
                <span className="block text-[10px] font-normal whitespace-normal text-muted">{differs(metric)}</span>
              )}
            </Cell>
          ))}
        </tr>
      </FiguresTable>
    </Card>
  );
}
