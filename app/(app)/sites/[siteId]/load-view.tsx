import { RefreshCw, Upload } from 'lucide-react';
import type { Unanswered } from '@/components/report/trend-panel';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { isSearchDataset } from '@/lib/analysis/slices';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { filterQuery, singleValues, type Address, type Query } from '@/components/report/address';
import { RangePicker } from '@/components/report/range-picker';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { chartRange } from '@/lib/analysis/chart-points';
import { overlaps, type Period } from '@/lib/analysis/periods';
import type { Dataset } from '@/lib/analysis/slices';
import { packTrend, type PackedTrend } from '@/lib/analysis/trend-rows';
import { load, tryLoad, viewerCan } from '@/lib/accounts/sign-in/session';
import type { JobKind } from '@/lib/platform/queue/boss';
import { listJobs } from '@/lib/platform/queue/get-job';
import { getReport, type ReportView } from '@/lib/traffic/reports/get-report';
import { getTrendSums, type TrendScope } from '@/lib/traffic/reports/get-trend';
import { listPeriods } from '@/lib/traffic/reports/list-periods';
import type { ViewInput } from '@/lib/traffic/reports/open-view';
import { getDataStatus, type DataStatus } from '@/lib/accounts/sites/data-status';
import { getTimeline, type Marker } from '@/lib/traffic/timeline/get-timeline';
import type { ClusterKind } from '@/lib/traffic/trends/snapshot-trends';
import type { UserActor } from '@/lib/accounts/workspaces/ensure-account';
import { Filters } from './filters';
import type { SitePageProps } from './page-props';

type LiveInput = Omit<ViewInput, 'snapshot'> & { siteId: string };

interface Loaded<Input, Answer> {
  siteId: string;
  sitePath: string;
  address: Address;
  /** Passes the same view on to other verbs. */
  input: Input;
  answer: Answer;
  status: DataStatus;
  rangePicker: ReactNode;
  filterBar: ReactNode;
}

export interface LoadedView extends Omit<
  Loaded<ViewInput & { siteId: string; cluster?: string }, ReportView>,
  'answer'
> {
  report: ReportView;
  /** The diagnosis of the same period. */
  diagnosis: Address;
}

export function BadAddress({ message, path }: { message: string; path: string }): ReactNode {
  return (
    <PageBody>
      <Notice tone="bad" action={<ButtonLink href={path}>Reset the view</ButtonLink>}>
        {message}
      </Notice>
    </PageBody>
  );
}

async function NoData({ siteId }: { siteId: string }): Promise<ReactNode> {
  if (await runningJobId(siteId, 'sync')) {
    return (
      <PageBody>
        <Card>
          <EmptyState icon={<RefreshCw />} title="Your data is on its way">
            This page fills as the newest days arrive from Google. The sync goes on if you leave.
          </EmptyState>
        </Card>
      </PageBody>
    );
  }
  return (
    <PageBody>
      <Card>
        <EmptyState
          icon={<Upload />}
          title="No data yet"
          actions={
            <Can>
              <ButtonLink variant="primary" href={`/sites/${siteId}/data`}>
                Bring in your data
              </ButtonLink>
            </Can>
          }
        >
          <Can otherwise="This page fills once the team has brought in the site’s data.">
            Drop in your Search Console and GA4 exports, or connect Google, and this page fills with your site’s
            figures.
          </Can>
        </EmptyState>
      </Card>
    </PageBody>
  );
}

function periodOf(query: Query): Omit<ViewInput, 'snapshot'> {
  return { start: query.start, end: query.end, compare: query.compare as ViewInput['compare'], ...filterQuery(query) };
}

function viewInputOf(query: Query): ViewInput {
  return query.start || query.end || query.compare || query.live
    ? periodOf(query)
    : { snapshot: query.snapshot ?? 'latest', ...filterQuery(query) };
}

/** Calls a verb for the period in the address. Where it cannot answer, gives what to show instead. */
async function loadForPeriod<Input, Answer extends Period>(
  { params, searchParams }: SitePageProps,
  subPath: string,
  verb: (actor: UserActor, input: Input) => Promise<Answer>,
  inputOf: (siteId: string, query: Query) => Input,
): Promise<Loaded<Input, Answer> | { instead: ReactNode }> {
  const [{ siteId }, given] = await Promise.all([params, searchParams]);
  const query = singleValues(given);
  const sitePath = `/sites/${siteId}`;
  const address = { path: sitePath + subPath, query };
  const input = inputOf(siteId, query);
  const [status, periods, answer] = await Promise.all([
    load(getDataStatus, { siteId }),
    load(listPeriods, { siteId }),
    tryLoad(verb, input),
  ]);
  if (answer instanceof Error) {
    return {
      instead:
        status.datasets.length === 0 ? (
          <NoData siteId={siteId} />
        ) : (
          <BadAddress message={answer.message} path={address.path} />
        ),
    };
  }
  const comparison = ('comparison' in answer ? answer.comparison : query.compare) === 'year' ? 'year' : 'previous';
  const rangePicker = <RangePicker address={address} period={answer} comparison={comparison} choices={periods.data} />;
  const filterBar = <Filters siteId={siteId} address={address} />;
  return { siteId, sitePath, address, input, answer, status, rangePicker, filterBar };
}

/**
 * The report that the address asks for: the latest snapshot unless it says otherwise. With `byCluster` its cluster
 * narrows the whole report. Other screens pick the cluster out of a report on all pages.
 */
export async function loadView(
  props: SitePageProps,
  subPath = '',
  { byCluster = false } = {},
): Promise<LoadedView | { instead: ReactNode }> {
  const loaded = await loadForPeriod(props, subPath, getReport, (siteId, query) => ({
    siteId,
    ...viewInputOf(query),
    ...(byCluster && { cluster: query.cluster }),
  }));
  if ('instead' in loaded) return loaded;
  const { answer: report, ...rest } = loaded;
  const period = { start: report.start, end: report.end, compare: report.comparison === 'year' ? 'year' : undefined };
  const hasComparison = Boolean(report.coverage.siteSearch?.previous ?? report.coverage.pageSearch?.previous);
  return {
    ...rest,
    report,
    diagnosis: {
      path: `${rest.sitePath}/diagnosis`,
      query: { ...(hasComparison && period), ...filterQuery(rest.address.query), cluster: rest.input.cluster },
    },
  };
}

/** For a page that is always live: the verb's answer for the address's range, or for the default period. */
export function loadLive<More extends object, Answer extends Period>(
  props: SitePageProps,
  subPath: string,
  verb: (actor: UserActor, input: LiveInput & NoInfer<More>) => Promise<Answer>,
  more: More,
): Promise<Loaded<LiveInput & More, Answer> | { instead: ReactNode }> {
  return loadForPeriod(props, subPath, verb, (siteId, query) => ({ siteId, ...periodOf(query), ...more }));
}

/** The days behind a report's chart: its periods and those compared with, or all history if the address says so. */
export async function loadChart(
  { siteId, address, report, input, status }: LoadedView,
  scope: TrendScope = {},
): Promise<{
  trend: PackedTrend;
  markers: Marker[];
  currency?: string | null;
  isKept?: boolean;
  unanswered?: Unanswered;
}> {
  const range = address.query.chart === 'all' ? {} : chartRange(report);
  const [{ rows, isKept }, { markers }] = await Promise.all([
    load(getTrendSums, {
      siteId,
      snapshot: report.snapshot?.id,
      ...range,
      ...filterQuery(address.query),
      cluster: input.cluster,
      ...scope,
    }),
    load(getTimeline, { siteId, page: scope.page }),
  ]);
  const reasons = report.notes.filter(({ code }) => code === 'not_filterable').map(({ message }) => message);
  const sources = new Set(status.datasets.map(({ dataset }) => (isSearchDataset(dataset) ? 'clicks' : 'sessions')));
  const metrics = [...sources].filter((metric) => metric === 'clicks' || !scope.queryCluster);
  return {
    trend: packTrend(rows),
    markers: isOfGoogleWeb(report.surfaces) ? markers : markers.filter(({ kind }) => kind === 'annotation'),
    currency: report.currency,
    isKept,
    ...(reasons.length > 0 && { unanswered: { metrics, reason: reasons.join(' ') } }),
  };
}

/** Whether some of the period's pages, or queries, are stored day by day. It is known without reading a row. */
export function hasDays({ status, report }: LoadedView, kind: ClusterKind): boolean {
  const wanted: Dataset[] =
    kind === 'pages' ? ['searchPages', 'analyticsLandings', 'analyticsPages'] : ['searchQueries', 'searchQueryPages'];
  return status.datasets.some(
    (stored) => stored.isDaily && wanted.includes(stored.dataset) && overlaps(stored, report),
  );
}

export async function runningJobId(siteId: string, kind: JobKind): Promise<string | null> {
  if (!(await viewerCan('team'))) return null;
  const [job] = (await load(listJobs, { siteId, kind, limit: 1 })).data;
  return job && job.status !== 'done' && job.status !== 'failed' ? job.id : null;
}
