import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LivePartsNotice } from '@/components/analysis/live-parts-notice';
import { SnapshotNotice } from '@/components/analysis/snapshot-notice';
import { PatternChips } from '@/components/clusters/cluster-fields';
import { hrefOf, viewQuery } from '@/components/report/address';
import { chooseColumns } from '@/components/report/columns';
import { ComparisonLine } from '@/components/report/comparison-line';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { FiguresTable, type FiguresRow } from '@/components/report/figures-table';
import { ListControls, NoRows, Pager } from '@/components/report/list-controls';
import { QueryTable } from '@/components/report/query-table';
import { Link } from '@/components/ui/link';
import { columnPeriods, pageMetrics } from '@/lib/analysis/report-columns';
import { TrendPanel } from '@/components/report/trend-panel';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { metrics } from '@/lib/analysis/figures';
import { formatPercent, listOf, plural } from '@/lib/analysis/format';
import { searchMetrics } from '@/lib/analysis/metric-display';
import { leadMetric } from '@/lib/analysis/sorting';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { listPages } from '@/lib/traffic/reports/list-pages';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import { listInput } from '../list-input';
import { BadAddress, loadChart, loadView, type LoadedView } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Pages' };

async function ClusterQueries({ view, cluster }: { view: LoadedView; cluster: string }): Promise<ReactNode> {
  const queries = await load(listQueries, { ...view.input, cluster, limit: 10 });
  const columns = await chooseColumns('queries', { metrics: searchMetrics });
  const all = hrefOf({ path: `${view.sitePath}/queries`, query: viewQuery(view.address.query) }, { cluster });
  return (
    <Card
      title="Top queries"
      flush
      actions={
        queries.coverage && (
          <>
            <DownloadLink source={{ ...view.input, cluster }} table="queries" />
            <ButtonLink href={all}>All queries</ButtonLink>
          </>
        )
      }
    >
      <QueryTable queries={queries} metrics={columns.metrics} diagnosis={view.diagnosis} />
    </Card>
  );
}

export default async function PagesPage(props: SitePageProps): Promise<ReactNode> {
  const view = await loadView(props, '/pages');
  if ('instead' in view) return view.instead;
  const { report, address, siteId, sitePath } = view;
  const { cluster: clusterId, vanity } = address.query;
  const cluster = report.clusters.find(({ id }) => id === clusterId);
  if (clusterId && clusterId !== UNCLUSTERED && !cluster)
    return <BadAddress message="This view has no such cluster. It may have been deleted." path={address.path} />;
  const list = listInput(address.query, metrics, leadMetric(report.unclustered));
  const pages = await tryLoad(listPages, {
    ...view.input,
    ...list,
    cluster: clusterId,
    vanity: vanity === 'exclude' ? vanity : 'include',
  });
  if (pages instanceof Error) return <BadAddress message={pages.message} path={address.path} />;

  // A diagnosis goes by today's clusters.
  const isDeleted =
    cluster &&
    report.snapshot?.isOutdated &&
    !(await load(listClusters, { siteId })).data.some(({ id }) => id === clusterId);
  const shares = Object.entries(pages.shares).flatMap(([metric, share]) =>
    share === null ? [] : `${formatPercent(share)} of the ${metric}`,
  );
  const chart = clusterId && (await loadChart(view, { cluster: clusterId }));
  const columns = await chooseColumns('pages', { metrics: pageMetrics(report), sort: address.query.sort });
  const kept = viewQuery(address.query);
  const rows: FiguresRow[] = [
    {
      key: 'total',
      label: `${plural(pages.totals.pages, 'page')}${vanity ? ', without vanity pages' : ''}`,
      figures: pages.totals,
      isTotal: true,
    },
    ...pages.data.map((page) => ({
      key: page.id,
      label: page.label,
      figures: page,
      href: hrefOf({ path: `${address.path}/${page.id}`, query: kept }),
    })),
  ];
  return (
    <PageBody>
      <PageHeader
        title={cluster?.name ?? (clusterId ? 'Unclustered pages' : 'Pages')}
        parent={
          clusterId && (
            <Link href={hrefOf({ path: sitePath, query: kept })} className="link">
              ← All clusters
            </Link>
          )
        }
        description={
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            {cluster && <PatternChips patterns={cluster.patterns} />}
            <span>
              <ComparisonLine report={report} />
            </span>
          </div>
        }
        actions={
          <>
            {clusterId && !isDeleted && report.snapshot?.isLatest !== false && (
              <ButtonLink href={hrefOf(view.diagnosis, { cluster: clusterId })}>Why did it change?</ButtonLink>
            )}
            {view.rangePicker}
          </>
        }
      />
      {view.filterBar}
      <SnapshotNotice siteId={siteId} snapshot={report.snapshot} path={address.path} />
      {chart && (
        <LivePartsNotice snapshot={report.snapshot}>
          {chart.isKept ? 'The queries' : 'The chart and the queries'} come from today’s data
        </LivePartsNotice>
      )}
      <DataNotes notes={report.notes} />
      {chart && (
        <TrendPanel figures={cluster ?? report.unclustered} coverage={report.coverage} level="page" {...chart} />
      )}
      <Card
        title={clusterId ? 'Pages' : 'All pages'}
        description={clusterId && shares.length > 0 && `Of all pages together, these have ${listOf(shares)}.`}
        flush
        actions={
          <>
            {columns.picker}
            <ListControls address={address} noun="pages" hasChange={pages.totals.change !== null} />
            <DownloadLink source={{ ...view.input, cluster: clusterId, vanity, search: list.search }} table="pages" />
          </>
        }
      >
        {pages.data.length > 0 ? (
          <FiguresTable
            label="Pages"
            heading="Page"
            metrics={columns.metrics}
            currency={report.currency}
            rows={rows}
            sorting={{ ...list, address }}
            periodOf={columnPeriods(report)}
          />
        ) : (
          <NoRows>{list.search ? 'No page matches that search.' : 'No pages in this period.'}</NoRows>
        )}
        <Pager address={address} nextCursor={pages.nextCursor} />
      </Card>
      {clusterId && report.coverage.pageSearch && <ClusterQueries view={view} cluster={clusterId} />}
    </PageBody>
  );
}
