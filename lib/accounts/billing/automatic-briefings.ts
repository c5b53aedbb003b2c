import { and, eq, gt, ne, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { creditEntries } from '@/db/schema/billing';
import type { Site } from '@/db/schema/sites';
import { settings } from '@/lib/platform/settings';
import { balanceOf, chargedCredits } from './credit-balance';
import { sellsPlans, workspacePlan } from './plans';

/** Work that nobody asked for leaves this share of the month's credits for work that somebody does. */
const KEPT_FOR_PEOPLE = 0.2;

/** Why the briefing that follows a sync should spend no credit, or null where it may. */
export async function reasonToSaveCredit(site: Site, jobId: string, isMidway: boolean): Promise<string | null> {
  if (!sellsPlans() || !settings().ANTHROPIC_API_KEY) return null;
  if (isMidway) return 'the sync is still under way, and the AI credit is kept for when it ends';
  const db = database();
  const plan = await workspacePlan(db, site.workspaceId);
  const days = plan.daysBetweenAutomaticBriefings;
  const writtenLately = and(
    eq(creditEntries.siteId, site.id),
    eq(creditEntries.action, 'briefing'),
    ne(creditEntries.jobId, jobId),
    gt(creditEntries.createdAt, sql`now() - make_interval(days => ${days})`),
    gt(chargedCredits, 0),
  );
  if (days > 0 && (await db.$count(creditEntries, writtenLately)) > 0) {
    return `on the ${plan.label} plan a sync spends an AI credit only every ${days} days, unless you start the analysis yourself`;
  }
  const { remaining, allowance } = await balanceOf(db, site.workspaceId, plan);
  const isLow = remaining > 0 && remaining <= allowance * KEPT_FOR_PEOPLE;
  return isLow ? 'the last of this month’s AI credits are kept for work that you start yourself' : null;
}
