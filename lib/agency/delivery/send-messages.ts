import { and, eq, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { outlastRestart } from '@/db/outage';
import { deliveryMessages, type Delivery, type DeliveryMessage } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { publicUrl } from '@/lib/platform/settings';
import { logError } from '@/lib/platform/log';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { sendMail } from '@/lib/services/mail';
import { SendError } from '@/lib/services/send-error';
import { postToSlack } from '@/lib/services/slack';
import type { Destination } from './destinations';
import type { Digest } from './digest';
import { brandForEmail } from './email-brand';
import { toEmail } from './to-email';
import { toSlack } from './to-slack';
import { unsubscribeToken } from './unsubscribe';

/** They add up to far less than a day, so a mail server that comes back gets no pile. */
const RETRY_MINUTES = [1, 5, 30, 120];

const INTERRUPTED = 'The worker stopped while sending this. It may have arrived, so it was not sent again.';

type Outcome = Partial<Pick<DeliveryMessage, 'status' | 'reason' | 'sentAt' | 'attempts'>>;

const ofDelivery = (delivery: Delivery, status: DeliveryMessage['status']): SQL | undefined =>
  and(eq(deliveryMessages.deliveryId, delivery.id), eq(deliveryMessages.status, status));

const record = (which: SQL | undefined, outcome: Outcome): Promise<unknown[]> =>
  database().update(deliveryMessages).set(outcome).where(which).returning({ id: deliveryMessages.id });

/** Only one job of a delivery runs at a time, so a message that is still claimed was left by one that died. */
export async function recordInterrupted(delivery: Delivery): Promise<void> {
  await record(ofDelivery(delivery, 'sending'), { status: 'unknown', reason: INTERRUPTED });
}

export async function skipPending(delivery: Delivery, reason: string): Promise<void> {
  await record(ofDelivery(delivery, 'pending'), { status: 'skipped', reason });
}

/** Lays the message out, and answers with the step that cannot be taken back. */
async function prepareSend(site: Site, delivery: Delivery, to: Destination): Promise<() => Promise<void>> {
  const [digest, isTest] = [delivery.digest as Digest, delivery.trigger === 'test'];
  if (to.webhook) {
    const message = toSlack(digest, { isTest });
    return () => postToSlack(to.webhook!, message);
  }
  const token = unsubscribeToken(site.id, to.address);
  const reader = { canSignIn: to.userId !== null, isTest, unsubscribeUrl: `${publicUrl()}/unsubscribe/${token}` };
  const { brand, fromName, images } = await brandForEmail(site.workspaceId);
  const mail = { to: to.address, fromName, images, ...toEmail(site, digest, reader, brand) };
  return () => sendMail({ ...mail, unsubscribeUrl: `${publicUrl()}/api/unsubscribe/${token}` });
}

async function attempt(send: () => Promise<void>, mayRetry: boolean): Promise<Outcome> {
  try {
    await send();
    return { status: 'sent', reason: null, sentAt: new Date() };
  } catch (error) {
    if (!(error instanceof SendError)) throw error;
    if (error.cause) logError('Delivery', error);
    if (error.outcome === 'unknown') {
      return { status: 'unknown', reason: `${error.message} It may have arrived, so it was not sent again.` };
    }
    return { status: error.outcome === 'later' && mayRetry ? 'pending' : 'failed', reason: error.message };
  }
}

/**
 * Sends each pending message at most once. It is claimed in the database first, and goes back to pending only when
 * it certainly did not arrive. A crash in between leaves the claim, which nothing ever sends again.
 */
export async function sendMessages(
  site: Site,
  delivery: Delivery,
  destinations: Destination[],
  signal: AbortSignal,
): Promise<void> {
  const isPending = ofDelivery(delivery, 'pending');
  const waits: number[] = [];
  for (const message of await database().select().from(deliveryMessages).where(isPending)) {
    if (signal.aborted) throw new JobPause('Waiting for a worker.');
    const isThis = eq(deliveryMessages.id, message.id);
    const to = destinations.find(({ channel, address }) => channel === message.channel && address === message.address);
    if (!to || to.refusal) {
      await record(and(isThis, isPending), { status: 'skipped', reason: to?.refusal ?? 'Taken off the schedule.' });
      continue;
    }
    const send = await prepareSend(site, delivery, to);
    const claimed = await record(and(isThis, isPending), { status: 'sending', attempts: message.attempts + 1 });
    if (claimed.length === 0) continue;
    // Whoever asked for a test is watching, and wants to hear of a failure now.
    const wait = delivery.trigger === 'test' ? undefined : RETRY_MINUTES[message.attempts];
    const outcome = await attempt(send, wait !== undefined);
    await outlastRestart(() => record(isThis, outcome));
    if (outcome.status === 'pending') waits.push(wait!);
  }
  if (waits.length > 0) throw new JobPause('Waiting to try again.', new Date(Date.now() + Math.min(...waits) * 60_000));
}
