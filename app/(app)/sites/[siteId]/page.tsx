import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AnalyzeNotice } from '@/components/analysis/analyze-notice';
import { SnapshotNotice } from '@/components/analysis/snapshot-notice';
import { BriefingDigest } from '@/components/briefing/briefing-digest';
import { Can } from '@/components/client/viewer';
import { BreakdownCard } from '@/components/filters/breakdown-card';
import { EnginesCard } from '@/components/filters/engines-card';
import { QueryClusterTable } from '@/components/queries/query-cluster-table';
import { hrefOf, type Query } from '@/components/report/address';
import { AiReferrals } from '@/components/report/ai-referrals';
import { ClusterTable } from '@/components/report/cluster-table';
import { ComparisonLine } from '@/components/report/comparison-line';
import { ConversionPages } from '@/components/report/conversion-pages';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { pageMetrics } from '@/lib/analysis/report-columns';
import { dimensions } from '@/lib/analysis/segments';
import { TrendPanel } from '@/components/report/trend-panel';
import { PageBody } from '@/components/shell/page-body';
import { ExploreSample } from '@/components/sites/explore-sample';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { getBriefingPassages } from '@/lib/advice/briefings/get-briefing';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { getSite } from '@/lib/accounts/sites/get-site';
import { AnalysisCard } from './analysis-card';
import { hasDays, loadChart, loadView, runningJobId, type LoadedView } from './load-view';
import type { SitePageProps } from './page-props';
import { WatchFlags } from './watch-cards';

export const metadata: Metadata = { title: 'Dashboard' };

/** A sync analyses by itself, so a site can have a snapshot and still no clusters. */
function needsSetup({ input, report: { snapshot, clusters, filter }, status }: LoadedView): boolean {
  if (filter) return false;
  return snapshot ? snapshot.isLatest && clusters.length === 0 && status.hasPageData : Boolean(input.snapshot);
}

/** What stands at the top: the briefing where there is one, and otherwise the way to get one. */
async function Lead({ view }: { view: LoadedView }): Promise<ReactNode> {
  const { siteId, sitePath, address, input, report } = view;
  const { snapshot } = report;
  // An analysis is of all traffic.
  if (report.filter || (!snapshot && input.snapshot)) return null;
  if (!snapshot) {
    if (!Object.values(report.coverage).some(Boolean))
      return <Notice tone="warn">Nothing stored lies within this period.</Notice>;
    return (
      <AnalyzeNotice
        siteId={siteId}
        label="Analyze this period"
        options={{ start: input.start, end: input.end, compare: input.compare }}
      >
        These figures are live, with today’s clusters. An analysis saves them and writes a briefing.
      </AnalyzeNotice>
    );
  }
  const [briefing, jobId] = await Promise.all([
    load(getBriefingPassages, { siteId, snapshotId: snapshot.id }),
    runningJobId(siteId, 'analysis'),
  ]);
  const href = hrefOf({ path: `${sitePath}/briefing`, query: { snapshot: address.query.snapshot } });
  return (
    <>
      {!needsSetup(view) && <SnapshotNotice siteId={siteId} snapshot={snapshot} path={sitePath} runningJobId={jobId} />}
      <BriefingDigest briefing={briefing} siteId={siteId} href={href} />
    </>
  );
}

function SearchEngines({ view: { address, input, status } }: { view: LoadedView }): ReactNode {
  const { siteId, ...view } = input;
  const engines = new Set(status.surfaces.flatMap(({ provider, searchType }) => (searchType ? provider : [])));
  return engines.size > 1 && <EnginesCard siteId={siteId} view={view as Query} address={address} />;
}

function Breakdowns({ view: { address, input, report } }: { view: LoadedView }): ReactNode {
  const { siteId, ...view } = input;
  const hasVisits = report.totals.sessions !== null;
  return (
    <div className={`grid grid-cols-1 items-start gap-5 ${hasVisits ? 'lg:grid-cols-3' : 'lg:grid-cols-2'}`}>
      {dimensions.map(
        (by) =>
          (by !== 'channel' || hasVisits) && (
            <BreakdownCard key={by} siteId={siteId} by={by} view={view as Query} address={address} />
          ),
      )}
    </div>
  );
}

export default async function DashboardPage(props: SitePageProps): Promise<ReactNode> {
  const site = await load(getSite, await props.params);
  if (site.isSample && !(await load(getDataStatus, { siteId: site.id })).hasPageData) {
    return (
      <PageBody>
        <EmptyState
          title="The sample is not ready yet"
          actions={
            <Can>
              <ExploreSample runningJobId={await runningJobId(site.id, 'sample')} />
            </Can>
          }
        >
          Generating it takes a few seconds.
        </EmptyState>
      </PageBody>
    );
  }
  const view = await loadView(props, '', { byCluster: true });
  if ('instead' in view) {
    return (
      <>
        <div className="mx-auto grid max-w-7xl gap-2 px-4 pt-6 empty:hidden sm:px-6">
          <WatchFlags siteId={site.id} />
        </div>
        {view.instead}
      </>
    );
  }
  const { report, address } = view;
  return (
    <PageBody>
      <PageHeader
        title={site.name}
        description={<ComparisonLine report={report} recentPath={view.sitePath} />}
        actions={
          <>
            <ButtonLink href={hrefOf(view.diagnosis)}>Why did it change?</ButtonLink>
            <DownloadLink source={view.input} />
            {view.rangePicker}
          </>
        }
      />
      {view.filterBar}
      {needsSetup(view) && <AnalysisCard siteId={site.id} />}
      {(report.filter || !report.snapshot?.isLatest) && <WatchFlags siteId={site.id} />}
      <Lead view={view} />
      <DataNotes notes={report.notes} />
      <TrendPanel
        figures={report.totals}
        coverage={report.coverage}
        level="site"
        {...await loadChart(view)}
        daysPath={`${view.sitePath}/days`}
      />
      {pageMetrics(report).length > 0 && (
        <ClusterTable source={view.input} report={report} address={address} isDaily={hasDays(view, 'pages')} />
      )}
      <QueryClusterTable source={view.input} report={report} address={address} isDaily={hasDays(view, 'queries')} />
      <Breakdowns view={view} />
      <SearchEngines view={view} />
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <AiReferrals source={view.input} report={report} />
        <ConversionPages source={view.input} report={report} address={address} />
      </div>
    </PageBody>
  );
}
