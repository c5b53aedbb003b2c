import { asc, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { siteSummaries } from '@/db/schema/portfolio';
import { sites } from '@/db/schema/sites';
import { isStaleOn, type SourceStatus } from '@/lib/analysis/report-notes';
import type { Actor } from '@/lib/platform/actor';
import { today } from '@/lib/platform/clock';
import { text } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { visibleSites, workspaceVerb } from '@/lib/platform/verb';
import { refreshSummary, type AnalysisSummary, type SummaryDetails } from './site-summary';
import { standingIndex, standings, type Standing } from './standing';

export interface PortfolioSite {
  id: string;
  name: string;
  host: string;
  isSample: boolean;
  standing: Standing;
  sources: SourceStatus[];
  /** Of the latest analysis. Null before the first. */
  analysis: AnalysisSummary | null;
}

export interface Portfolio extends List<PortfolioSite> {
  /** Of all the caller's sites, whatever was searched for. */
  total: number;
  needingAttention: number;
  hasSample: boolean;
}

export const PORTFOLIO_PAGE = 25;

const folded = (words: string): string => words.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function rankSites(actor: Actor) {
  const standing = standingIndex(actor.workspaceId, today()).as('standing');
  const isBehind = sql<boolean>`${siteSummaries.dataVersion} is distinct from ${sites.dataVersion}`;
  return database()
    .select({ id: sites.id, name: sites.name, host: sites.host, isSample: sites.isSample, standing, isBehind })
    .from(sites)
    .leftJoin(siteSummaries, eq(siteSummaries.siteId, sites.id))
    .where(visibleSites(actor))
    .orderBy(asc(sites.isSample), sql`standing`, asc(siteSummaries.change), asc(sites.key));
}

/** Every site that the caller may see: what needs attention first, then the steepest fall. */
export const getPortfolio = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object({ search: text(200).default(''), ...listFields(PORTFOLIO_PAGE) }),
  async run(input, { actor }): Promise<Portfolio> {
    let ranked = await rankSites(actor);
    const behind = ranked.filter(({ isBehind }) => isBehind).map(({ id }) => id);
    if (behind.length > 0) {
      for (const site of await database().select().from(sites).where(inArray(sites.id, behind)))
        await refreshSummary(site);
      ranked = await rankSites(actor);
    }
    const words = folded(input.search).split(/\s+/).filter(Boolean);
    const found = ranked.filter(({ name, host }) => words.every((word) => folded(`${name} ${host}`).includes(word)));
    const { data: shown, nextCursor } = sliceList(found, input);
    const shownIds = shown.map(({ id }) => id);
    const summaries = await database()
      .select({ siteId: siteSummaries.siteId, details: siteSummaries.details })
      .from(siteSummaries)
      .where(inArray(siteSummaries.siteId, shownIds));
    const detailsById = new Map(summaries.map(({ siteId, details }) => [siteId, details as SummaryDetails]));
    const day = today();
    return {
      data: shown.map(({ isBehind, standing, ...site }) => {
        const { sources = [], analysis = null } = detailsById.get(site.id) ?? {};
        const statuses = sources.map((source) => ({ ...source, isStale: isStaleOn(day, source) }));
        return { ...site, standing: standings[standing]!, sources: statuses, analysis };
      }),
      nextCursor,
      total: ranked.length,
      needingAttention: ranked.filter(({ isSample, standing }) => !isSample && standings[standing] !== 'fine').length,
      hasSample: ranked.some(({ isSample }) => isSample),
    };
  },
});
