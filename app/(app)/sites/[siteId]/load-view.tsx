import { RefreshCw, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address, Query } from '@/components/report/address';
import { RangePicker } from '@/components/report/range-picker';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { load, tryLoad } from '@/lib/auth/session';
import type { JobKind } from '@/lib/queue/boss';
import { listJobs } from '@/lib/queue/get-job';
import { getReport, type ReportView } from '@/lib/reports/get-report';
import { getTrend, type TrendPoint, type TrendScope } from '@/lib/reports/get-trend';
import type { ViewInput } from '@/lib/reports/open-view';
import { getDataStatus, type DataStatus } from '@/lib/sites/data-status';
import type { SitePageProps } from './page-props';

export interface LoadedView {
  siteId: string;
  sitePath: string;
  address: Address;
  /** Passes the same view on to other verbs. */
  input: ViewInput & { siteId: string };
  report: ReportView;
  status: DataStatus;
  rangePicker: ReactNode;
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

export async function NoData({ siteId }: { siteId: string }): Promise<ReactNode> {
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
            <ButtonLink variant="primary" href={`/sites/${siteId}/data`}>
              Bring in your data
            </ButtonLink>
          }
        >
          Drop in your Search Console and GA4 exports, or connect Google, and this page fills with your site’s figures.
        </EmptyState>
      </Card>
    </PageBody>
  );
}

function viewInputOf({ snapshot, start, end, compare, live }: Query): ViewInput {
  const isLive = Boolean(start || end || compare || live);
  return isLive ? { start, end, compare: compare as ViewInput['compare'] } : { snapshot: snapshot ?? 'latest' };
}

/** The report that the address asks for: the latest snapshot unless it says otherwise. Or else what to show instead. */
export async function loadView(
  { params, searchParams }: SitePageProps,
  subPath = '',
): Promise<LoadedView | { instead: ReactNode }> {
  const [{ siteId }, query] = await Promise.all([params, searchParams]);
  const sitePath = `/sites/${siteId}`;
  const address = { path: sitePath + subPath, query };
  const input = { siteId, ...viewInputOf(query) };
  const [status, report] = await Promise.all([load(getDataStatus, { siteId }), tryLoad(getReport, input)]);
  if (report instanceof Error) {
    return {
      instead:
        status.datasets.length === 0 ? (
          <NoData siteId={siteId} />
        ) : (
          <BadAddress message={report.message} path={address.path} />
        ),
    };
  }
  const rangePicker = (
    <RangePicker address={address} period={report} comparison={report.comparison} lastDay={status.lastCompleteDay} />
  );
  return { siteId, sitePath, address, input, report, status, rangePicker };
}

/** The days behind a report's chart: its periods and those compared with, or all history if the address says so. */
export async function loadChart(
  { siteId, address, report }: LoadedView,
  scope: TrendScope = {},
): Promise<TrendPoint[]> {
  const days = Object.values(report.coverage)
    .flatMap((part) => (part ? [part.previous?.start ?? part.start, part.end] : []))
    .sort();
  const range = address.query.chart === 'all' ? {} : { start: days[0] ?? report.start, end: days.at(-1) ?? report.end };
  return (await load(getTrend, { siteId, ...range, ...scope })).points;
}

export async function runningJobId(siteId: string, kind: JobKind): Promise<string | null> {
  const [job] = (await load(listJobs, { siteId, kind, limit: 1 })).data;
  return job && job.status !== 'done' && job.status !== 'failed' ? job.id : null;
}
