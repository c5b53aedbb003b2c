import { asc, desc, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { deliveries, deliveryMessages, type Delivery, type DeliveryMessage } from '@/db/schema/delivery';
import { jobs } from '@/db/schema/jobs';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import type { Digest } from './digest';

export interface MessageView extends Pick<DeliveryMessage, 'channel' | 'status' | 'attempts' | 'reason'> {
  /** Null for Slack, whose address is a secret. */
  to: string | null;
  sentAt: string | null;
}

export interface DeliveryView extends Pick<Delivery, 'id' | 'scheduleId' | 'jobId' | 'trigger' | 'snapshotId'> {
  dueAt: string;
  /** Null until it is written, and where it never was. */
  kind: Digest['kind'] | null;
  subject: string | null;
  status: 'sending' | 'waiting' | 'sent' | 'partial' | 'failed' | 'unknown' | 'skipped';
  /** Why it waits, failed or was skipped as a whole. */
  reason: string | null;
  messages: MessageView[];
}

type Job = Pick<typeof jobs.$inferSelect, 'status' | 'message' | 'error'>;

function toMessageView({ channel, address, status, attempts, reason, sentAt }: DeliveryMessage, job: Job): MessageView {
  // A job that was given up leaves its messages as they stood.
  const abandoned: Partial<Record<typeof status, typeof status>> = { pending: 'failed', sending: 'unknown' };
  return {
    channel,
    to: channel === 'email' ? address : null,
    status: (job.status === 'failed' && abandoned[status]) || status,
    attempts,
    reason,
    sentAt: sentAt?.toISOString() ?? null,
  };
}

function statusOf(job: Job, messages: MessageView[]): DeliveryView['status'] {
  if (job.status !== 'done' && job.status !== 'failed') return job.status === 'waiting' ? 'waiting' : 'sending';
  const has = (wanted: MessageView['status']): boolean => messages.some(({ status }) => status === wanted);
  if (has('sent')) return has('failed') || has('unknown') ? 'partial' : 'sent';
  if (has('unknown')) return 'unknown';
  return has('failed') || job.status === 'failed' ? 'failed' : 'skipped';
}

/** The delivery log, newest first. */
export const listDeliveries = siteVerb({
  access: 'team',
  input: z.object(listFields(20)),
  async run(input, { site }): Promise<List<DeliveryView>> {
    const { limit, offset } = listWindow(input);
    const { id, scheduleId, jobId, trigger, snapshotId, dueAt, skipReason } = deliveries;
    const rows = await database()
      .select({
        ...{ id, scheduleId, jobId, trigger, snapshotId, dueAt, skipReason },
        kind: sql<Digest['kind'] | null>`${deliveries.digest} ->> 'kind'`,
        subject: sql<string | null>`${deliveries.digest} ->> 'subject'`,
        job: { status: jobs.status, message: jobs.message, error: jobs.error },
      })
      .from(deliveries)
      .innerJoin(jobs, eq(jobs.id, jobId))
      .where(eq(deliveries.siteId, site.id))
      .orderBy(desc(deliveries.createdAt), id)
      .limit(limit)
      .offset(offset);
    const ids = rows.map((row) => row.id);
    const all = await database()
      .select()
      .from(deliveryMessages)
      .where(inArray(deliveryMessages.deliveryId, ids))
      .orderBy(asc(deliveryMessages.channel), asc(deliveryMessages.address));
    const byDelivery = Map.groupBy(all, ({ deliveryId }) => deliveryId);
    const views = rows.map(({ job, skipReason: skipped, ...row }): DeliveryView => {
      const messages = (byDelivery.get(row.id) ?? []).map((message) => toMessageView(message, job));
      const reason = skipped ?? job.error?.message ?? (job.status === 'waiting' ? job.message : null);
      return { ...row, dueAt: row.dueAt.toISOString(), status: statusOf(job, messages), reason, messages };
    });
    return toList(views, input);
  },
});
