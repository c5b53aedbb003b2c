import { SearchCheck } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { HealthSwitch } from '@/components/content/health-switch';
import { RunIndexCheck } from '@/components/index-status/check-buttons';
import {
  ClusterShares,
  ExportCard,
  IndexChart,
  IndexFigures,
  ReasonTable,
} from '@/components/index-status/index-overview';
import { SitemapCard } from '@/components/index-status/sitemap-card';
import { FindPageForm } from '@/components/page-profile/find-page-form';
import { singleValues } from '@/components/report/address';
import { DataNotes } from '@/components/report/data-notes';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { formatCount, formatDate } from '@/lib/analysis/format';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { getSite, type SiteView } from '@/lib/accounts/sites/get-site';
import { getIndexSummary, type IndexSummary } from '@/lib/health/index-status/get-index-summary';
import { listJobs } from '@/lib/platform/queue/get-job';
import type { SitePageProps } from '../../page-props';
import { IndexPages } from './index-pages';

export const metadata: Metadata = { title: 'Index status' };

async function StartCheck({ site, summary }: { site: SiteView; summary: IndexSummary }): Promise<ReactNode> {
  if (site.isSample || !(await viewerCan('write'))) return null;
  const [job] = (await load(listJobs, { siteId: site.id, kind: 'index-check', limit: 1 })).data;
  const openJobId = job && job.status !== 'done' && job.status !== 'failed' ? job.id : null;
  return (
    <Card>
      <RunIndexCheck
        siteId={site.id}
        openJobId={openJobId}
        label={summary.isConnected ? 'Check the site' : 'Read the sitemap'}
      >
        {summary.isConnected
          ? `Google is asked every day, first about the pages that changed, fell or matter most. ${formatCount(summary.inspectionsLeft)} of today’s 2,000 inspections are left.`
          : 'Pagetide can read your sitemap, and list the pages in it that have never had an impression.'}
      </RunIndexCheck>
    </Card>
  );
}

function NothingYet({ siteId, isConnected }: { siteId: string; isConnected: boolean }): ReactNode {
  const toData = (
    <Can>
      <ButtonLink variant="primary" href={`/sites/${siteId}/data`}>
        Connect or import
      </ButtonLink>
    </Can>
  );
  return (
    <Card>
      <EmptyState icon={<SearchCheck />} title="No word from Google yet" actions={!isConnected && toData}>
        {isConnected
          ? 'The first check starts by itself, soon after the sync has ended.'
          : 'Connect Search Console, and Pagetide asks Google about your pages every day. Or export Indexing → Pages from Search Console, and import the zip as it is.'}
      </EmptyState>
    </Card>
  );
}

export default async function IndexStatusPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, given] = await Promise.all([params, searchParams]);
  const [site, summary] = await Promise.all([load(getSite, { siteId }), load(getIndexSummary, { siteId })]);
  const { lastCheckedAt, problem, reasons, clusters, days, sitemap } = summary;
  const address = { path: `/sites/${siteId}/content/indexing`, query: singleValues(given) };
  const hasPages = lastCheckedAt !== null || sitemap.pages !== null;
  const exported = summary.export && <ExportCard report={summary.export} />;
  const isAsked = days.length > 0;
  return (
    <PageBody>
      <PageHeader
        title="Index status"
        description={
          site.isSample
            ? 'An example of what Google says of a site’s pages'
            : `What Google says of your pages${lastCheckedAt ? ` · Last checked on ${formatDate(lastCheckedAt)}` : ''}`
        }
        actions={<FindPageForm siteId={siteId} />}
      />
      <HealthSwitch siteId={siteId} path="/indexing" />
      <StartCheck site={site} summary={summary} />
      {problem && <Notice tone="warn">The last check stopped early. {problem.message}</Notice>}
      {!lastCheckedAt && !exported && <NothingYet siteId={siteId} isConnected={summary.isConnected} />}
      {isAsked ? <IndexFigures summary={summary} address={address} /> : exported}
      {(reasons.length > 0 || clusters.length > 0) && (
        <div className={`grid items-start gap-5 ${reasons.length > 0 && clusters.length > 0 ? 'lg:grid-cols-2' : ''}`}>
          {reasons.length > 0 && (
            <Card
              title="Why pages are not indexed"
              description={!isAsked && 'Of the pages that your exports list.'}
              flush
            >
              <ReasonTable label="Reasons" reasons={reasons} address={address} />
            </Card>
          )}
          {clusters.length > 0 && <ClusterShares clusters={clusters} address={address} />}
        </div>
      )}
      {hasPages && <IndexPages site={site} summary={summary} address={address} />}
      <SitemapCard site={site} sitemap={sitemap} />
      {days.length > 1 && (
        <Card title="Checked pages over time" flush>
          <IndexChart label="Checked pages" days={days} />
        </Card>
      )}
      {isAsked && exported}
      <DataNotes notes={summary.notes} />
    </PageBody>
  );
}
