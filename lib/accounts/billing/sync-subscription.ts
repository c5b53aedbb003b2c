import { and, eq, isNotNull, ne, or } from 'drizzle-orm';
import { database, type Transaction } from '@/db/connection';
import { billingAccounts, type BillingAccount } from '@/db/schema/billing';
import { auditEvents } from '@/db/schema/teams';
import { workspaces } from '@/db/schema/workspaces';
import { logError } from '@/lib/platform/log';
import { saveAccount, withAccount } from './billing-account';
import { collected } from './collection';
import { planFor, plans, sellsPlans, workspacePlan, type PaidPlanName } from './plans';
import { fetchKnown, grantedPlan, isLive, withUnheardOf, type SubscriptionState } from './subscriptions';

const none = {
  subscriptionId: null,
  status: null,
  plan: null,
  priceId: null,
  interval: null,
  periodEnd: null,
  cancelAt: null,
  ...collected,
};

/** The largest plan that is paid for, then one that may yet be. So an old subscription's end never takes a new one's plan. */
function worth(state: SubscriptionState): number {
  const granted = plans.findIndex(({ name }) => name === grantedPlan(state));
  return granted > 0 ? granted + 1 : Number(isLive(state));
}

/** The portal shows a customer's invoices, so two workspaces never share one. */
async function customerFor(tx: Transaction, account: BillingAccount, paying?: string | null): Promise<string | null> {
  if (!paying || paying === account.customerId) return account.customerId;
  const elsewhere = and(eq(billingAccounts.customerId, paying), ne(billingAccounts.workspaceId, account.workspaceId));
  return (await tx.$count(billingAccounts, elsewhere)) > 0 ? account.customerId : paying;
}

async function setPlan(tx: Transaction, workspaceId: string, plan: PaidPlanName | null): Promise<void> {
  const [before, after] = [await workspacePlan(tx, workspaceId), planFor(plan)];
  await tx.update(workspaces).set({ plan }).where(eq(workspaces.id, workspaceId));
  if (before === after) return;
  const summary = `Changed the plan from ${before.label} to ${after.label}`;
  await tx.insert(auditEvents).values({ workspaceId, via: 'stripe', summary });
}

/** The only place where a plan changes. It trusts what Stripe says now, never what an event said. */
export function syncSubscription(workspaceId: string, namedId?: string): Promise<void> {
  return withAccount(workspaceId, async (account, tx) => {
    const known = await fetchKnown(account, namedId);
    const states = known.some(grantedPlan) ? known : await withUnheardOf(account, known);
    const [best] = states.toSorted((a, b) => worth(b) - worth(a));
    if (states.filter(grantedPlan).length > 1) {
      const ids = states.map(({ subscriptionId }) => subscriptionId).join(', ');
      logError('Stripe', `Workspace ${workspaceId} pays more than once (${ids}). Cancel and refund the extra one.`);
    }
    if (best && isLive(best) && !best.plan) {
      logError(
        'Stripe',
        `Subscription ${best.subscriptionId} grants nothing: no STRIPE_PRICE_ setting names its product.`,
      );
    }
    const state = best ?? none;
    await saveAccount(tx, workspaceId, { ...state, customerId: await customerFor(tx, account, best?.customerId) });
    const plan = grantedPlan(state);
    // A plan that the operator set by hand is not a subscription's to take away.
    if (plan || grantedPlan(account)) await setPlan(tx, workspaceId, plan);
  });
}

/** Daily, for the events that never arrived and the paid time that ran out. One workspace's failure does not stop the rest. */
export async function reconcileSubscriptions(): Promise<void> {
  if (!sellsPlans()) return;
  const accounts = await database()
    .select({ workspaceId: billingAccounts.workspaceId })
    .from(billingAccounts)
    .where(or(isNotNull(billingAccounts.customerId), isNotNull(billingAccounts.subscriptionId)));
  for (const { workspaceId } of accounts) {
    await syncSubscription(workspaceId).catch((error: unknown) => logError(`Reconciling ${workspaceId}`, error));
  }
}
