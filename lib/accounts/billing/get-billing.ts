import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import type { BillingAccount } from '@/db/schema/billing';
import { memberships } from '@/db/schema/workspaces';
import { workspaceVerb } from '@/lib/platform/verb';
import { findAccount } from './billing-account';
import { creditBalance, type CreditBalance } from './credit-balance';
import { creditCosts } from './credit-costs';
import { siteStandings, type SiteStanding } from './paused-sites';
import { sellsPlans, workspacePlan, type PaidPlanName, type Plan } from './plans';
import { blocksCheckout, grantedPlan, isLive } from './subscriptions';

export interface SubscriptionView {
  /** As Stripe names it. */
  status: string;
  plan: PaidPlanName | null;
  /** As in "month" or "year". Null until the subscription is next fetched. */
  interval: string | null;
  /** Whether it could still be charged. */
  isLive: boolean;
  /** Otherwise the plan is changed in the portal. */
  canCheckOut: boolean;
  /** Why no money comes in although the status is good. */
  uncollected: BillingAccount['uncollected'];
  /** While `uncollected`, the plan's last day. Null once that has passed. */
  keptUntil: string | null;
  renewsOn: string | null;
  endsOn: string | null;
}

export interface BillingView {
  plan: Plan;
  sites: SiteStanding[];
  members: number;
  /** Null where nothing is metered. */
  credits: (CreditBalance & { costs: typeof creditCosts }) | null;
  subscription: SubscriptionView | null;
}

function subscriptionView(account?: BillingAccount): SubscriptionView | null {
  if (!account?.status || !sellsPlans()) return null;
  const dayIfGranted = (moment: Date | null): string | null =>
    moment && grantedPlan(account) ? moment.toISOString().slice(0, 10) : null;
  return {
    status: account.status,
    plan: account.plan,
    interval: account.interval,
    isLive: isLive(account),
    canCheckOut: !blocksCheckout(account),
    uncollected: account.uncollected,
    keptUntil: dayIfGranted(account.keptUntil),
    renewsOn: account.cancelAt || account.uncollected ? null : dayIfGranted(account.periodEnd),
    endsOn: dayIfGranted(account.cancelAt),
  };
}

export const getSubscription = workspaceVerb({
  access: 'team',
  input: z.object({}),
  run: async (_input, { actor }): Promise<SubscriptionView | null> =>
    subscriptionView(await findAccount(database(), actor.workspaceId)),
});

/** From our own tables alone, so it answers while Stripe is down. */
export const getBilling = workspaceVerb({
  access: 'team',
  input: z.object({}),
  async run(_input, { actor: { workspaceId } }): Promise<BillingView> {
    const db = database();
    const plan = await workspacePlan(db, workspaceId);
    const [sites, members, balance, account] = await Promise.all([
      siteStandings(workspaceId, plan),
      db.$count(memberships, eq(memberships.workspaceId, workspaceId)),
      creditBalance(workspaceId),
      findAccount(db, workspaceId),
    ]);
    const credits = balance && { ...balance, costs: creditCosts };
    return { plan, sites, members, credits, subscription: subscriptionView(account) };
  },
});
