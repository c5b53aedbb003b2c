import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DeliveryLog } from '@/components/delivery/delivery-log';
import { ScheduleList } from '@/components/delivery/schedule-list';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Notice, PlanLimitNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load, requireActor, tryLoad } from '@/lib/accounts/sign-in/session';
import { listDeliveries } from '@/lib/agency/delivery/list-deliveries';
import { listSchedules } from '@/lib/agency/delivery/list-schedules';
import { BadAddress } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Delivery' };

export default async function DeliveryPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, { cursor }, { email }] = await Promise.all([params, searchParams, requireActor()]);
  const address = { path: `/sites/${siteId}/delivery`, query: { cursor } };
  const schedules = await load(listSchedules, { siteId });
  const log = await tryLoad(listDeliveries, { siteId, cursor, limit: ROWS_PER_PAGE });
  if (log instanceof Error) return <BadAddress message={log.message} path={address.path} />;
  return (
    <PageBody>
      <PageHeader
        title="Delivery"
        description="Briefings and alerts that arrive by themselves, by email or in Slack."
        actions={<ButtonLink href={`${address.path}/preview`}>Preview</ButtonLink>}
      />
      {schedules.planLimit && <PlanLimitNotice refusal={schedules.planLimit} />}
      {!schedules.planLimit && !schedules.canSendEmail && (
        <Notice tone="warn">
          No email goes out until whoever runs Pagetide sets <code>SMTP_URL</code> and <code>MAIL_FROM</code>. Slack and
          the preview work without them.
        </Notice>
      )}
      <ScheduleList siteId={siteId} schedules={schedules} deliveries={log.data} ownEmail={email} />
      {schedules.data.length + log.data.length > 0 && <DeliveryLog siteId={siteId} deliveries={log.data} />}
      <Pager address={address} nextCursor={log.nextCursor} />
    </PageBody>
  );
}
