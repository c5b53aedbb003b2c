import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { LocalTime } from '@/components/ui/local-time';
import { Notice, PlanLimitNotice } from '@/components/ui/notice';
import { AlertMe, RunControls } from '@/components/watch/watch-controls';
import { load, requireActor, viewerCan } from '@/lib/accounts/sign-in/session';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { listSchedules } from '@/lib/agency/delivery/list-schedules';
import { formatCount, plural } from '@/lib/analysis/format';
import { addressLabel } from '@/lib/health/pure/watch/page-names';
import type { WatchView } from '@/lib/health/watch/get-watch';
import { listJobs } from '@/lib/platform/queue/get-job';

/** Says so where an alert would reach nobody. */
async function AlertState({ siteId }: { siteId: string }): Promise<ReactNode> {
  const { data, canSendEmail, planLimit } = await load(listSchedules, { siteId });
  if (planLimit) return <PlanLimitNotice refusal={planLimit}>No alert is sent. {planLimit.message}</PlanLimitNotice>;
  const reachesSomebody = data.some(
    ({ alerts, isPaused, slack, recipients }) =>
      alerts &&
      !isPaused &&
      (slack === 'connected' || (canSendEmail && recipients.some(({ status }) => status === 'active'))),
  );
  if (reachesSomebody) return null;
  const action =
    canSendEmail && data.length === 0 ? (
      <AlertMe siteId={siteId} email={(await requireActor()).email} />
    ) : (
      <ButtonLink href={`/sites/${siteId}/delivery`}>Set up alerts</ButtonLink>
    );
  return (
    <Notice tone="warn" action={action}>
      Nobody is alerted yet. A page that drops out of search shows only here, on the dashboard and in the briefing.
    </Notice>
  );
}

async function Controls({ siteId }: { siteId: string }): Promise<ReactNode> {
  const [job] = (await load(listJobs, { siteId, kind: 'watch', limit: 1 })).data;
  return (
    <>
      <RunControls siteId={siteId} openJobId={job && job.status !== 'done' ? job.id : null} />
      <AlertState siteId={siteId} />
    </>
  );
}

export async function WatchStatus({ site, watch }: { site: SiteView; watch: WatchView }): Promise<ReactNode> {
  const { pages, pagesUnread, pageLimit, obstacles, lastRunAt, nextRunAt } = watch;
  if (site.isSample) {
    return (
      <Notice>
        This is an example. The sample shop is not on the web, so nothing was fetched: the watch compared{' '}
        {plural(pages, 'page')} that Pagetide made up for it.
      </Notice>
    );
  }
  return (
    <Card>
      <div className="grid gap-3">
        {lastRunAt ? (
          <p>
            Read {pagesUnread > 0 && `${formatCount(pages - pagesUnread)} of `}
            {plural(pages, 'page')} on <LocalTime moment={lastRunAt} />.{' '}
            <span className="text-muted">
              Next on <LocalTime moment={nextRunAt!} />. Your plan allows {formatCount(pageLimit)}.
            </span>
          </p>
        ) : (
          <p>The first run learns what your pages say. Changes show from the second.</p>
        )}
        {obstacles.map(({ reason, pages: count, exampleUrl }) => (
          <Notice key={reason} tone="warn">
            <span className="font-medium">
              {addressLabel(exampleUrl, site.host)}
              {count > 1 && ` and ${plural(count - 1, 'more page')}`}:
            </span>{' '}
            {reason}
          </Notice>
        ))}
        {(await viewerCan('write')) && <Controls siteId={site.id} />}
      </div>
    </Card>
  );
}
