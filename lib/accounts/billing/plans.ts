import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { settings } from '@/lib/platform/settings';

export type PaidPlanName = 'pro' | 'agency';

export type Capability = 'scheduledBriefings' | 'shareLinks' | 'clientAccess' | 'branding';

/** A limit is null where the plan sets none. */
export interface Plan extends Record<Capability, boolean> {
  name: 'free' | PaidPlanName;
  label: string;
  sites: number;
  clustersPerSite: number | null;
  members: number | null;
  /** How many of a site's pages the daily watch reads. */
  watchedPages: number;
  /** A calendar month's allowance. It counts only where Stripe is set up. */
  credits: number;
  /** How often Claude rewrites a site's briefing after a sync. Free's credits would not last a daily one. */
  daysBetweenAutomaticBriefings: number;
}

const free: Plan = {
  name: 'free',
  label: 'Free',
  sites: 1,
  clustersPerSite: 3,
  members: 1,
  watchedPages: 25,
  credits: 30,
  daysBetweenAutomaticBriefings: 7,
  scheduledBriefings: false,
  shareLinks: false,
  clientAccess: false,
  branding: false,
};

const pro: Plan = {
  ...free,
  name: 'pro',
  label: 'Pro',
  sites: 5,
  clustersPerSite: null,
  members: 3,
  watchedPages: 500,
  credits: 1000,
  daysBetweenAutomaticBriefings: 0,
  scheduledBriefings: true,
  shareLinks: true,
};

const agency: Plan = {
  ...pro,
  name: 'agency',
  label: 'Agency',
  sites: 200,
  members: null,
  watchedPages: 2000,
  credits: 10_000,
  clientAccess: true,
  branding: true,
};

/** Smallest first. */
export const plans = [free, pro, agency];

/** Without Stripe nothing is metered and no upgrade is offered. */
export function sellsPlans(): boolean {
  return settings().STRIPE_SECRET_KEY !== undefined;
}

/** The plan behind a stored label. `starter`, like any label that we do not know, is the free plan. */
export function planFor(label: string | null): Plan {
  const wanted = label ?? settings().PAGETIDE_DEFAULT_PLAN ?? (sellsPlans() ? 'free' : 'agency');
  return plans.find(({ name }) => name === wanted) ?? free;
}

export async function workspacePlan(db: Database, workspaceId: string): Promise<Plan> {
  const [workspace] = await db.select({ plan: workspaces.plan }).from(workspaces).where(eq(workspaces.id, workspaceId));
  return planFor(workspace?.plan ?? null);
}
