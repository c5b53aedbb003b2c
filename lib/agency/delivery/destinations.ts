import type { Delivery, DeliveryMessage, Schedule } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { canSendMail, NO_SMTP } from '@/lib/services/mail';
import { loadSchedules } from './list-schedules';
import { loadRecipients } from './recipients';
import { webhookOf } from './webhook';

export interface Destination extends Pick<DeliveryMessage, 'channel' | 'address' | 'userId'> {
  /** Why nothing may be sent there now. */
  refusal: string | null;
  webhook?: string;
}

const refusals = {
  unsubscribed: 'They have unsubscribed.',
  noAccess: 'They no longer have access to this site.',
  unreadable: 'The webhook was stored under another PAGETIDE_SECRET. Enter it again.',
};

/** An alert goes wherever any of the site's schedules asks for alerts. */
export async function schedulesOf(site: Site, delivery: Pick<Delivery, 'trigger' | 'scheduleId'>): Promise<Schedule[]> {
  return (await loadSchedules(site)).filter(({ id, alerts, isPaused }) => {
    if (delivery.trigger === 'alert') return alerts && !isPaused;
    return id === delivery.scheduleId && (delivery.trigger === 'test' || !isPaused);
  });
}

export function slackDestinations(schedules: Schedule[]): Destination[] {
  const withSlack = schedules.filter(({ sealedSlackUrl }) => sealedSlackUrl);
  return [...Map.groupBy(withSlack, webhookOf)].map(([webhook, [first]]) => ({
    channel: 'slack',
    address: first!.id,
    userId: null,
    ...(webhook ? { webhook, refusal: null } : { refusal: refusals.unreadable }),
  }));
}

/** Each address and each webhook once, however many of the schedules name it. */
export async function loadDestinations(site: Site, schedules: Schedule[]): Promise<Destination[]> {
  const recipients = await loadRecipients(
    site,
    schedules.map(({ id }) => id),
  );
  const emails = [...Map.groupBy(recipients, ({ email }) => email)].map(([address, own]): Destination => {
    const { status, userId } = own.find((recipient) => recipient.status === 'active') ?? own[0]!;
    const refusal = status === 'active' ? (canSendMail() ? null : NO_SMTP) : refusals[status];
    return { channel: 'email', address, userId, refusal };
  });
  return [...emails, ...slackDestinations(schedules)];
}
