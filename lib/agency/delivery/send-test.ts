import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { requireCapability } from '@/lib/accounts/billing/limits';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import { canSendMail, NO_SMTP } from '@/lib/services/mail';
import { slackDestinations, type Destination } from './destinations';
import { findSchedule } from './list-schedules';
import { queueDelivery } from './queue-delivery';

const testRate = { max: 10, seconds: 3600, description: '10 test deliveries an hour in a workspace' };

export const testChannel = z
  .enum(['email', 'slack'], 'must be email or slack')
  .default('email')
  .describe('An email goes to the caller alone. Slack goes to the schedule’s channel.');

async function ownAddress(actor: Actor): Promise<Destination[]> {
  if (!canSendMail()) throw new AppError('bad_input', NO_SMTP);
  if (actor.type === 'job') return [];
  const [user] = await database().select().from(users).where(eq(users.id, actor.userId));
  return [{ channel: 'email', address: user!.email, userId: actor.userId, refusal: null }];
}

/** Never to the schedule's recipients: a test must not surprise a client, nor be a way to mail strangers at will. */
export const sendTestDelivery = siteVerb({
  access: 'write',
  audit: ({ channel }) => `Sent a test briefing ${channel === 'email' ? 'by email' : 'to Slack'}`,
  input: z.object({ scheduleId: z.string(), channel: testChannel }),
  async run({ scheduleId, channel }, { actor, site }): Promise<JobTicket> {
    const schedule = await findSchedule(database(), site, scheduleId);
    await requireCapability(site.workspaceId, 'scheduledBriefings');
    const destinations = channel === 'email' ? await ownAddress(actor) : slackDestinations([schedule]);
    if (destinations.length === 0) throw new AppError('bad_input', 'This schedule has no Slack webhook.');
    await spendRateLimit(`delivery-test:${site.workspaceId}`, testRate);
    const test = { trigger: 'test', scheduleId: schedule.id, dueAt: new Date() } as const;
    return transaction((tx) => queueDelivery(tx, site, test, destinations));
  },
});
