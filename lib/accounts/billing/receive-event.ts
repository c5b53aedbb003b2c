import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { billingAccounts } from '@/db/schema/billing';
import { workspaces } from '@/db/schema/workspaces';
import { AppError } from '@/lib/platform/errors';
import { stripe, unlessMissing } from '@/lib/services/stripe';
import { explainStripeFailure, requireSetting } from './stripe-setup';
import { syncSubscription } from './sync-subscription';

const RELEVANT = /^(v1\.)?(checkout\.session|customer\.subscription|invoice)\./;

const related = z
  .union([z.string(), z.object({ id: z.string() }).transform(({ id }) => id)])
  .optional()
  .catch(undefined);

/** All that is read from a session, subscription or invoice. Its shape follows the endpoint's API version, not ours. */
const pointers = z.object({
  id: related,
  customer: related,
  subscription: related,
  client_reference_id: related,
  metadata: z.object({ workspaceId: related }).optional().catch(undefined),
  parent: z
    .object({ subscription_details: z.object({ subscription: related }) })
    .optional()
    .catch(undefined),
});

type Pointers = z.output<typeof pointers>;

const type = z.string().regex(RELEVANT);

/** A snapshot event holds its object. A thin one only names it. */
const eventSchema = z.union([
  z.object({ type, data: z.object({ object: pointers }) }),
  z.object({ type, related_object: z.object({ id: z.string().min(1) }) }),
]);

type StripeEvent = z.output<typeof eventSchema>;

/** `constructEvent` refuses thin events and `parseEventNotification` the others, but both are signed alike. */
function verified(body: string, signature: string | null): unknown {
  requireSetting('STRIPE_SECRET_KEY');
  const secret = requireSetting('STRIPE_WEBHOOK_SECRET');
  const { webhooks } = stripe();
  try {
    webhooks.signature!.verifyHeader(body, signature ?? '', secret, webhooks.DEFAULT_TOLERANCE);
    return JSON.parse(body);
  } catch {
    throw new AppError(
      'bad_input',
      'This is not an event signed with STRIPE_WEBHOOK_SECRET in the last five minutes (Stripe-Signature).',
    );
  }
}

const isOfSubscription = (event: StripeEvent): boolean => event.type.includes('customer.subscription.');

async function objectOf(event: StripeEvent): Promise<Pointers> {
  if ('data' in event) return event.data.object;
  const { id } = event.related_object;
  if (isOfSubscription(event)) return { id };
  const request = event.type.includes('checkout.')
    ? stripe().checkout.sessions.retrieve(id)
    : stripe().invoices.retrieve(id);
  return pointers.parse((await unlessMissing<unknown>(request).catch(explainStripeFailure)) ?? {});
}

async function workspaceOf(object: Pointers, subscriptionId: string): Promise<string | undefined> {
  const db = database();
  const accountWith = async (column: 'subscriptionId' | 'customerId', id?: string): Promise<string | undefined> =>
    id && (await db.select().from(billingAccounts).where(eq(billingAccounts[column], id)))[0]?.workspaceId;
  const existing = async (named?: string): Promise<string | undefined> => {
    const id = z.guid().safeParse(named).data;
    return id && (await db.select().from(workspaces).where(eq(workspaces.id, id)))[0]?.id;
  };
  return (
    (await accountWith('subscriptionId', subscriptionId)) ??
    (await existing(object.metadata?.workspaceId)) ??
    (await existing(object.client_reference_id)) ??
    accountWith('customerId', object.customer)
  );
}

/**
 * An event only says which subscription to look at, so a duplicate or a late one needs no record of earlier ones.
 * It rejects while Stripe cannot be asked, which makes Stripe send the event again.
 */
export async function receiveStripeEvent(body: string, signature: string | null): Promise<void> {
  const parsed = eventSchema.safeParse(verified(body, signature));
  if (!parsed.success) return;
  const object = await objectOf(parsed.data);
  const subscriptionId = isOfSubscription(parsed.data)
    ? object.id
    : (object.subscription ?? object.parent?.subscription_details.subscription);
  if (!subscriptionId) return;

  let workspaceId = await workspaceOf(object, subscriptionId);
  if (!workspaceId) {
    const whole = await unlessMissing(stripe().subscriptions.retrieve(subscriptionId)).catch(explainStripeFailure);
    workspaceId = whole ? await workspaceOf(pointers.parse(whole), subscriptionId) : undefined;
  }
  if (workspaceId) await syncSubscription(workspaceId, subscriptionId);
}
