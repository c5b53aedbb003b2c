import { asc } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { notFound, type AppError, type ErrorBody } from '@/lib/platform/errors';
import { siteVerb, workspaceVerb } from '@/lib/platform/verb';
import { findAccount, saveAccount } from './billing-account';
import { countedSites, planLimit } from './limits';
import { workspacePlan, type Plan } from './plans';

export interface SiteStanding {
  id: string;
  name: string;
  /** Over the plan's limit: it takes no new data, and all else works. */
  isPaused: boolean;
}

/** The sites that count against the plan. Those that the workspace chose stay active, and then the oldest. */
export async function siteStandings(workspaceId: string, plan: Plan): Promise<SiteStanding[]> {
  const db = database();
  const all = await db
    .select({ id: sites.id, name: sites.name })
    .from(sites)
    .where(countedSites(workspaceId))
    .orderBy(asc(sites.key));
  const chosen = new Set(all.length > plan.sites ? (await findAccount(db, workspaceId))?.keptSiteIds : []);
  const chosenFirst = all.toSorted((a, b) => Number(chosen.has(b.id)) - Number(chosen.has(a.id)));
  const paused = new Set(chosenFirst.slice(plan.sites));
  return all.map((site) => ({ ...site, isPaused: paused.has(site) }));
}

/** Null unless the site is paused. */
export async function pausedRefusal({ id, workspaceId }: Pick<Site, 'id' | 'workspaceId'>): Promise<AppError | null> {
  const plan = await workspacePlan(database(), workspaceId);
  const standings = await siteStandings(workspaceId, plan);
  if (!standings.some((site) => site.id === id && site.isPaused)) return null;
  const cause = `The ${plan.label} plan allows ${plural(plan.sites, 'site')}, so this one is paused and takes no new data.`;
  return planLimit(plan, 'sites', `${cause} All that it holds can still be read and exported.`, standings.length);
}

export async function requireActiveSite(site: Site): Promise<void> {
  const refusal = await pausedRefusal(site);
  if (refusal) throw refusal;
}

export const getSitePause = siteVerb({
  access: 'team',
  input: z.object({}),
  run: async (_input, { site }): Promise<ErrorBody | null> => (await pausedRefusal(site))?.toBody() ?? null,
});

export const chooseActiveSites = workspaceVerb({
  access: 'admin',
  audit: 'Chose which sites stay active',
  input: z.object({ siteIds: z.array(z.string(), 'must be a list of site ids').min(1, 'needs at least one site') }),
  async run({ siteIds }, { actor: { workspaceId } }): Promise<{ sites: SiteStanding[] }> {
    const plan = await workspacePlan(database(), workspaceId);
    const own = new Set((await siteStandings(workspaceId, plan)).map(({ id }) => id));
    const keptSiteIds = [...new Set(siteIds)];
    if (keptSiteIds.some((id) => !own.has(id))) throw notFound('Site');
    if (keptSiteIds.length > plan.sites) {
      const message = `The ${plan.label} plan allows ${plural(plan.sites, 'site')}, and you chose ${keptSiteIds.length}.`;
      throw planLimit(plan, 'sites', message, keptSiteIds.length);
    }
    await saveAccount(database(), workspaceId, { keptSiteIds });
    return { sites: await siteStandings(workspaceId, plan) };
  },
});
