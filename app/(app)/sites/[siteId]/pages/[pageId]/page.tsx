import { ExternalLink } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SnapshotNotice } from '@/components/analysis/snapshot-notice';
import { Can } from '@/components/client/viewer';
import { OutOfSearchNotice, PageReferences, PageStanding } from '@/components/page-profile/page-profile';
import { hrefOf, viewQuery } from '@/components/report/address';
import { ComparisonLine } from '@/components/report/comparison-line';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { ListControls, Pager } from '@/components/report/list-controls';
import { QueryTable } from '@/components/report/query-table';
import { SourceTable } from '@/components/report/source-table';
import { TrendPanel } from '@/components/report/trend-panel';
import { PageBody } from '@/components/shell/page-body';
import { Badge } from '@/components/ui/badge';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { literalPath } from '@/lib/analysis/urls';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { getPageProfile } from '@/lib/advice/page/get-page-profile';
import { getPage } from '@/lib/traffic/reports/get-page';
import { listQueries, listSimilarQueries } from '@/lib/traffic/reports/list-queries';
import { queryMetrics } from '@/lib/traffic/reports/load-queries';
import { getSite } from '@/lib/accounts/sites/get-site';
import { listInput } from '../../list-input';
import { BadAddress, loadChart, loadView, type LoadedView } from '../../load-view';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Page' };

const SOURCES_SHOWN = 25;

async function SimilarQueries({ view, pageId }: { view: LoadedView; pageId: string }): Promise<ReactNode> {
  const similar = await load(listSimilarQueries, { ...view.input, pageId });
  if (similar.data.length === 0) return null;
  return (
    <Card
      title="Queries with similar words"
      description="Site-wide queries that share words with this address. Their figures may belong to other pages."
      flush
    >
      <QueryTable queries={similar} diagnosis={view.diagnosis} />
    </Card>
  );
}

export default async function PageDetailPage(props: SitePageProps<{ pageId: string }>): Promise<ReactNode> {
  const { pageId } = await props.params;
  const view = await loadView(props, `/pages/${pageId}`);
  if ('instead' in view) return view.instead;
  const { report, address, siteId, sitePath } = view;
  const list = listInput(address.query, queryMetrics, 'clicks');
  const [site, page, profile, queries, chart] = await Promise.all([
    load(getSite, { siteId }),
    load(getPage, { ...view.input, pageId }),
    load(getPageProfile, { siteId, pageId }),
    tryLoad(listQueries, { ...view.input, ...list, page: pageId }),
    loadChart(view, { page: pageId }),
  ]);
  if (queries instanceof Error) return <BadAddress message={queries.message} path={address.path} />;

  const pagesOf = (cluster?: string): string =>
    hrefOf({ path: `${sitePath}/pages`, query: viewQuery(address.query) }, { cluster });
  const parents = page.clusters.length > 0 ? page.clusters : [{ id: undefined, name: 'All pages' }];
  const origin = page.host === site.host ? new URL(site.url).origin : `https://${page.host}`;
  return (
    <PageBody>
      <PageHeader
        title={page.label}
        parent={parents.map(({ id, name }) => (
          <Link key={name} href={pagesOf(id)} className="mr-3 link">
            ← {name}
          </Link>
        ))}
        description={
          <>
            {page.isVanity && <Badge title="Raises no red flags">Vanity page</Badge>} <ComparisonLine report={report} />
          </>
        }
        actions={
          <>
            <ButtonLink href={hrefOf(view.diagnosis, { page: pageId })}>Why did it change?</ButtonLink>
            {view.rangePicker}
            {!site.isSample && (
              <a href={origin + literalPath(page.path)} target="_blank" rel="noreferrer" className={buttonClass()}>
                Open <ExternalLink aria-hidden />
              </a>
            )}
          </>
        }
      />
      <OutOfSearchNotice profile={profile} />
      {view.filterBar}
      <SnapshotNotice siteId={siteId} snapshot={report.snapshot} path={address.path} />
      <DataNotes notes={report.notes} />
      <TrendPanel figures={page} coverage={report.coverage} level="page" {...chart} />
      <PageStanding site={site} profile={profile} />
      <Card
        title="Queries"
        description="What people searched for when Google showed this page."
        flush
        actions={
          queries.coverage && (
            <>
              <ListControls address={address} noun="queries" hasChange={queries.coverage.previous !== null} />
              <DownloadLink source={{ ...view.input, page: pageId, search: list.search }} table="queries" />
            </>
          )
        }
      >
        <QueryTable diagnosis={view.diagnosis} queries={queries} sorting={{ ...list, address }} />
        <Pager address={address} nextCursor={queries.nextCursor} />
      </Card>
      {!queries.coverage && <SimilarQueries view={view} pageId={pageId} />}
      <PageReferences site={site} profile={profile} />
      {page.sources.length > 0 && (
        <Card
          title="Landings by source"
          description="Sessions that began on this page."
          actions={<DownloadLink source={{ ...view.input, page: pageId }} table="sources" />}
          flush
        >
          <SourceTable
            label="Landings by source"
            heading="Source / medium"
            sources={page.sources.slice(0, SOURCES_SHOWN)}
          />
        </Card>
      )}
      {page.spellings.length > 1 && (
        <Card
          title="Spellings"
          description="Your data has this page under each of these addresses, and their figures are added up."
          actions={
            page.spellings.some((spelling) => spelling.includes('?')) && (
              <Can access="write">
                <ButtonLink href={`${sitePath}/settings#parameters`}>Choose parameters</ButtonLink>
              </Can>
            )
          }
        >
          <ul className="grid gap-1 font-mono text-[13px] wrap-anywhere">
            {page.spellings.map((spelling) => (
              <li key={spelling}>{spelling}</li>
            ))}
          </ul>
        </Card>
      )}
    </PageBody>
  );
}
