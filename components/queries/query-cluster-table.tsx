import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { hrefOf, viewQuery, type Address } from '@/components/report/address';
import { DownloadLink, type ExportSource } from '@/components/report/download-link';
import { FiguresTable, type FiguresRow } from '@/components/report/figures-table';
import { NoRows } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Cell } from '@/components/ui/table';
import { formatPeriod, formatSigned } from '@/lib/analysis/format';
import { formatMetric, searchMetrics } from '@/lib/analysis/metric-display';
import { samePeriod } from '@/lib/analysis/periods';
import type { QueryGroupRow, QueryReconciliation, Report } from '@/lib/analysis/report';
import { sortRows, type Sorting } from '@/lib/analysis/sorting';

interface Props {
  report: Report;
  address: Address;
  source: ExportSource;
}

function Adjustments({ report, whole }: { report: Report; whole: QueryReconciliation }): ReactNode {
  const { overlap, unlisted, listed } = whole;
  const isOfSite = unlisted.clicks !== null;
  const total = isOfSite ? report.totals : listed;
  const rows = [
    { label: 'Overlap', hint: 'Queries in more than one cluster', counts: overlap, sign: -1 },
    { label: 'Not in any query row', hint: 'Withheld as rare, or cut off by an export', counts: unlisted, sign: 1 },
  ].filter(({ counts }) => counts.clicks || counts.impressions);
  return (
    <>
      {rows.map(({ label, hint, counts, sign }) => (
        <tr key={label} className="text-muted">
          <th scope="row" colSpan={2} className="py-2 pr-2 pl-4 text-left font-normal">
            {label}
            <span className="block text-xs">{hint}</span>
          </th>
          {searchMetrics.map((metric) => (
            <Cell key={metric} numeric>
              {(metric === 'clicks' || metric === 'impressions') &&
                formatSigned(counts[metric] && counts[metric] * sign)}
            </Cell>
          ))}
        </tr>
      ))}
      <tr className="bg-sunken/60 font-semibold">
        <th scope="row" colSpan={2} className="py-2 pl-4 text-left">
          {isOfSite ? 'Site total' : 'All listed queries'}
        </th>
        {searchMetrics.map((metric) => (
          <Cell key={metric} numeric>
            {formatMetric(metric, total[metric])}
          </Cell>
        ))}
      </tr>
    </>
  );
}

/** Nothing for a site without query clusters. */
export function QueryClusterTable({ report, address, source }: Props): ReactNode {
  const { queryClusters, queryReconciliation: whole } = report;
  if (queryClusters.length === 0) return null;
  const sitePath = `/sites/${source.siteId}`;
  const sorting: Sorting = {
    sort: searchMetrics.find((metric) => metric === address.query.sort) ?? 'clicks',
    order: address.query.order === 'asc' ? 'asc' : 'desc',
  };
  const rowOf = (queryCluster: string, label: ReactNode, figures: QueryGroupRow): FiguresRow => ({
    key: queryCluster,
    label,
    figures,
    pages: figures.queries ?? undefined,
    href: hrefOf(
      { path: `${sitePath}/queries`, query: viewQuery(address.query) },
      { queryCluster, cluster: address.query.cluster },
    ),
  });
  const caveats = [
    whole && !samePeriod(whole.coverage, report) && `These figures cover ${formatPeriod(whole.coverage)}.`,
    ...(whole?.notes.map(({ message }) => message) ?? []),
  ];
  return (
    <Card
      id="query-clusters"
      title="Query clusters"
      description={['How each kind of search is doing.', ...caveats].filter(Boolean).join(' ')}
      flush
      actions={
        <>
          <DownloadLink source={source} table="query-clusters" />
          <Can>
            <ButtonLink href={`${sitePath}/clusters#query-clusters`}>Edit query clusters</ButtonLink>
          </Can>
        </>
      }
    >
      {whole ? (
        <FiguresTable
          label="Query clusters"
          heading="Query cluster"
          showPages
          countHeading="Queries"
          metrics={searchMetrics}
          linkEnding={(metric) => `&sort=${metric}${metric === 'position' ? '&order=asc' : ''}`}
          sorting={{ ...sorting, address }}
          rows={[
            ...sortRows(queryClusters, sorting).map((cluster) => rowOf(cluster.id, cluster.name, cluster)),
            rowOf('unclustered', <span className="text-muted">Unclustered</span>, whole.unclustered),
          ]}
        >
          <Adjustments report={report} whole={whole} />
        </FiguresTable>
      ) : (
        <NoRows>No stored queries answer for this view.</NoRows>
      )}
    </Card>
  );
}
