import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { stripe, stripeDate } from '@/lib/services/stripe';

export type Collection = Pick<BillingAccount, 'uncollected' | 'keptUntil'>;

export const collected: Collection = { uncollected: null, keptUntil: null };

const RECENT_INVOICES = 24;

/** The end of the time that they charge for. A credit for unused time buys none. */
function coveredUntil(invoices: Stripe.Invoice[]): number {
  const lines = invoices.flatMap((invoice) => invoice.lines.data);
  return Math.max(0, ...lines.filter(({ amount }) => amount >= 0).map(({ period }) => period.end));
}

/** One that was written off without ever being tried was waived, by the operator or by a pause. */
function hasFailed({ status, attempt_count: attempts, billing_reason: reason }: Stripe.Invoice): boolean {
  return (status === 'void' || status === 'uncollectible') && (attempts !== 0 || reason === 'subscription_create');
}

const lastingUntil = (seconds: number): Date | null => (seconds * 1000 > Date.now() ? stripeDate(seconds) : null);

/** A failed bank debit and paused collection both leave a subscription `active`, so its invoices have to tell. */
export async function collectionOf(subscription: Stripe.Subscription, periodEnd: number): Promise<Collection> {
  const { id, latest_invoice: latest, pause_collection: pause } = subscription;
  const newestFirst = latest ? (await stripe().invoices.list({ subscription: id, limit: RECENT_INVOICES })).data : [];
  const paid = newestFirst.filter(({ status }) => status === 'paid');
  const paidUntil = coveredUntil(paid);
  // Stripe means a pause as free time. With no date to resume, that would be for good.
  if (pause) return { uncollected: 'paused', keptUntil: lastingUntil(Math.max(paidUntil, pause.resumes_at ?? 0)) };

  const sincePaid = paid[0] ? newestFirst.slice(0, newestFirst.indexOf(paid[0])) : newestFirst;
  const failed = sincePaid.filter(hasFailed);
  if (Math.min(coveredUntil(failed), periodEnd) <= paidUntil) return collected;
  const isAwaited = sincePaid.some(({ status }) => status === 'draft' || status === 'open');
  return { uncollected: isAwaited ? 'awaited' : 'failed', keptUntil: lastingUntil(paidUntil) };
}
