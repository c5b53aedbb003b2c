import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { hrefOf, viewQuery, type Address } from '@/components/report/address';
import { ClusterPictures } from '@/components/report/cluster-pictures';
import { chooseColumns, type Columns } from '@/components/report/columns';
import { DownloadLink, type ExportSource } from '@/components/report/download-link';
import { FiguresTable, type FiguresRow } from '@/components/report/figures-table';
import { NoRows } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { formatMetric, searchMetrics } from '@/lib/analysis/metric-display';
import type { QueryGroupRow, QueryReconciliation, Report } from '@/lib/analysis/report';
import { queryAdjustmentRows, queryCaveats, queryTotal } from '@/lib/analysis/query-cluster-rows';
import { sortRows, type Sorting } from '@/lib/analysis/sorting';

interface Props {
  report: Report;
  address: Address;
  /** Absent on a shared report, where nothing leads into the app. */
  source?: ExportSource;
  /** Whether queries are stored day by day, so that there is something to draw. */
  isDaily?: boolean;
}

function Adjustments({
  report,
  whole,
  columns,
}: {
  report: Report;
  whole: QueryReconciliation;
  columns: Columns;
}): ReactNode {
  const { metrics, extras } = columns;
  const total = queryTotal(report, whole);
  return (
    <>
      {queryAdjustmentRows(whole).map(({ label, hint, cells }) => (
        <tr key={label} className="text-muted">
          <th scope="row" colSpan={1 + extras.length} className="py-2 pr-2 pl-4 text-left font-normal">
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
        <th scope="row" colSpan={1 + extras.length} className="py-2 pl-4 text-left">
          {total.label}
        </th>
        {metrics.map((metric) => (
          <Cell key={metric} numeric>
            {formatMetric(metric, total.figures[metric])}
          </Cell>
        ))}
      </tr>
    </>
  );
}

/** Nothing for a site without query clusters. */
export async function QueryClusterTable({ report, address, source, isDaily }: Props): Promise<ReactNode> {
  const { queryClusters, queryReconciliation: whole } = report;
  if (queryClusters.length === 0) return null;
  const sitePath = `/sites/${source?.siteId}`;
  const hasPictures = source && isDaily;
  const offer = {
    metrics: searchMetrics,
    extras: [...(hasPictures ? ['trend' as const] : []), 'queries' as const],
    sort: address.query.sort,
  };
  const columns: Columns = source ? await chooseColumns('query-clusters', offer) : offer;
  const sorting: Sorting = {
    sort: searchMetrics.find((metric) => metric === address.query.sort) ?? 'clicks',
    order: address.query.order === 'asc' ? 'asc' : 'desc',
  };
  const rowOf = (queryCluster: string, label: ReactNode, figures: QueryGroupRow): FiguresRow => ({
    key: queryCluster,
    label,
    figures,
    pages: figures.queries ?? undefined,
    href:
      source &&
      hrefOf(
        { path: `${sitePath}/queries`, query: viewQuery(address.query) },
        { queryCluster, cluster: address.query.cluster },
      ),
  });
  const table = whole && (
    <FiguresTable
      label="Query clusters"
      heading="Query cluster"
      showTrend={columns.extras.includes('trend')}
      showPages={columns.extras.includes('queries')}
      countHeading="Queries"
      metrics={columns.metrics}
      linkEnding={(metric) => `&sort=${metric}${metric === 'position' ? '&order=asc' : ''}`}
      sorting={{ ...sorting, address }}
      rows={[
        ...sortRows(queryClusters, sorting).map((cluster) => rowOf(cluster.id, cluster.name, cluster)),
        rowOf('unclustered', <span className="text-muted">Unclustered</span>, whole.unclustered),
      ]}
    >
      <Adjustments {...{ report, whole, columns }} />
    </FiguresTable>
  );
  return (
    <Card
      id="query-clusters"
      title="Query clusters"
      description={['How each kind of search is doing.', ...queryCaveats(report)].join(' ')}
      flush
      actions={
        source && (
          <>
            {table && columns.picker}
            <DownloadLink source={source} table="query-clusters" />
            <Can>
              <ButtonLink href={`${sitePath}/clusters#query-clusters`}>Edit query clusters</ButtonLink>
            </Can>
          </>
        )
      }
    >
      {table && hasPictures ? (
        <ClusterPictures kind="queries" source={source} counts={['clicks', 'impressions']}>
          {table}
        </ClusterPictures>
      ) : (
        (table ?? <NoRows>No stored queries answer for this view.</NoRows>)
      )}
    </Card>
  );
}
