import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LivePartsNotice } from '@/components/analysis/live-parts-notice';
import { Can } from '@/components/client/viewer';
import { PatternChips } from '@/components/clusters/cluster-fields';
import { QueryClusterTable } from '@/components/queries/query-cluster-table';
import { QueryMixCharts } from '@/components/queries/query-mix';
import { StarButton } from '@/components/queries/star-button';
import { hrefOf, viewQuery } from '@/components/report/address';
import { chooseColumns } from '@/components/report/columns';
import { ComparisonLine } from '@/components/report/comparison-line';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { ListControls, Pager } from '@/components/report/list-controls';
import { QueryTable } from '@/components/report/query-table';
import { TrendPanel } from '@/components/report/trend-panel';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { searchMetrics } from '@/lib/analysis/metric-display';
import type { QueryClusterRow, Report } from '@/lib/analysis/report';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { queryMetrics } from '@/lib/traffic/reports/load-queries';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import { listStarredQueries } from '@/lib/traffic/starred-queries/list-starred-queries';
import { listInput } from '../list-input';
import { BadAddress, hasDays, loadChart, loadView, type LoadedView } from '../load-view';
import type { SitePageProps } from '../page-props';
import { StarredCard } from './starred-card';

export const metadata: Metadata = { title: 'Queries' };

/** A query cluster's row in the report. The queries that are in none have one too. */
function groupOf({ queryClusters, queryReconciliation }: Report, id?: string): QueryClusterRow | undefined {
  if (id !== UNCLUSTERED) return queryClusters.find((cluster) => cluster.id === id);
  return queryReconciliation && { id, name: 'Unclustered', patterns: [], ...queryReconciliation.unclustered };
}

async function GroupTrend({ view, group }: { view: LoadedView; group: QueryClusterRow }): Promise<ReactNode> {
  const { coverage, queryReconciliation } = view.report;
  return (
    <TrendPanel
      figures={group}
      coverage={{ ...coverage, pageSearch: queryReconciliation?.coverage ?? null }}
      level="page"
      {...await loadChart(view, { queryCluster: group.id })}
    />
  );
}

export default async function QueriesPage(props: SitePageProps): Promise<ReactNode> {
  const view = await loadView(props, '/queries');
  if ('instead' in view) return view.instead;
  const { report, address, siteId } = view;
  const { cluster, queryCluster } = address.query;
  const group = groupOf(report, queryCluster);
  if (queryCluster && !group)
    return <BadAddress message="This view has no such query cluster. It may have been deleted." path={address.path} />;
  const scoped = { ...view.input, cluster, queryCluster };
  const list = listInput(address.query, queryMetrics, 'clicks');
  const queries = await tryLoad(listQueries, { ...scoped, ...list });
  if (queries instanceof Error) return <BadAddress message={queries.message} path={address.path} />;
  const stars = (await load(listStarredQueries, view.input)).data;
  const columns = await chooseColumns('queries', { metrics: searchMetrics, sort: address.query.sort });

  const clusterName = report.clusters.find(({ id }) => id === cluster)?.name ?? 'Unclustered pages';
  const clusterHref = hrefOf({ path: `${view.sitePath}/pages`, query: viewQuery(address.query) }, { cluster });
  const parent = group
    ? { name: 'All queries', href: hrefOf({ path: address.path, query: viewQuery(address.query) }) }
    : cluster && { name: clusterName, href: clusterHref };
  const starOf = (query: string): ReactNode => (
    <StarButton siteId={siteId} query={query} starId={stars.find((star) => star.query === query)?.id} />
  );
  return (
    <PageBody>
      <PageHeader
        title={group ? `${group.name} queries` : 'Queries'}
        parent={
          parent && (
            <Link href={parent.href} className="link">
              ← {parent.name}
            </Link>
          )
        }
        description={
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            {group && group.patterns.length > 0 && <PatternChips patterns={group.patterns} />}
            <span>
              <ComparisonLine report={report} />
            </span>
          </div>
        }
        actions={
          <>
            {group && report.snapshot?.isLatest !== false && (
              <ButtonLink href={hrefOf(view.diagnosis, { queryCluster, cluster })}>Why did it change?</ButtonLink>
            )}
            {!group && report.queryClusters.length === 0 && (
              <Can>
                <ButtonLink href={`${view.sitePath}/clusters#query-clusters`}>Group queries</ButtonLink>
              </Can>
            )}
            {view.rangePicker}
          </>
        }
      />
      {view.filterBar}
      <LivePartsNotice snapshot={report.snapshot}>Queries come from today’s data</LivePartsNotice>
      {queries.coverage && <DataNotes notes={queries.notes} />}
      {group && !cluster && <GroupTrend view={view} group={group} />}
      {queries.coverage && <QueryMixCharts source={scoped} />}
      {!parent && (
        <QueryClusterTable source={view.input} report={report} address={address} isDaily={hasDays(view, 'queries')} />
      )}
      {!parent && <StarredCard view={view} stars={stars} />}
      <Card
        title={cluster ? `Queries for ${clusterName}` : group ? 'Queries' : 'All queries'}
        flush
        actions={
          <>
            {columns.picker}
            <ListControls address={address} noun="queries" hasChange={Boolean(queries.coverage?.previous)} />
            <DownloadLink source={{ ...scoped, search: list.search }} table="queries" />
          </>
        }
      >
        <QueryTable
          diagnosis={view.diagnosis}
          queries={queries}
          metrics={columns.metrics}
          sorting={{ ...list, address }}
          actionFor={starOf}
        />
        <Pager address={address} nextCursor={queries.nextCursor} />
      </Card>
    </PageBody>
  );
}
