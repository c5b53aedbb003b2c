import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LivePartsNotice } from '@/components/analysis/live-parts-notice';
import { hrefOf, viewQuery } from '@/components/report/address';
import { ComparisonLine } from '@/components/report/comparison-line';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { ListControls, Pager } from '@/components/report/list-controls';
import { QueryTable } from '@/components/report/query-table';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { queryMetrics } from '@/lib/traffic/reports/load-queries';
import { listInput } from '../list-input';
import { BadAddress, loadView } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Queries' };

export default async function QueriesPage(props: SitePageProps): Promise<ReactNode> {
  const view = await loadView(props, '/queries');
  if ('instead' in view) return view.instead;
  const { report, address } = view;
  const { cluster } = address.query;
  const list = listInput(address.query, queryMetrics, 'clicks');
  const queries = await tryLoad(listQueries, { ...view.input, ...list, cluster });
  if (queries instanceof Error) return <BadAddress message={queries.message} path={address.path} />;

  const clusterName = report.clusters.find(({ id }) => id === cluster)?.name ?? 'Unclustered pages';
  const clusterHref = hrefOf({ path: `${view.sitePath}/pages`, query: viewQuery(address.query) }, { cluster });
  return (
    <PageBody>
      <PageHeader
        title="Queries"
        parent={
          cluster && (
            <Link href={clusterHref} className="link">
              ← {clusterName}
            </Link>
          )
        }
        description={<ComparisonLine report={report} />}
        actions={view.rangePicker}
      />
      {view.filterBar}
      <LivePartsNotice snapshot={report.snapshot}>Queries come from today’s data</LivePartsNotice>
      {queries.coverage && <DataNotes notes={queries.notes} />}
      <Card
        title={cluster ? `Queries for ${clusterName}` : 'All queries'}
        flush
        actions={
          <>
            <ListControls address={address} noun="queries" hasChange={Boolean(queries.coverage?.previous)} />
            <DownloadLink source={{ ...view.input, cluster, search: list.search }} table="queries" />
          </>
        }
      >
        <QueryTable diagnosis={view.diagnosis} queries={queries} sorting={{ ...list, address }} />
        <Pager address={address} nextCursor={queries.nextCursor} />
      </Card>
    </PageBody>
  );
}
