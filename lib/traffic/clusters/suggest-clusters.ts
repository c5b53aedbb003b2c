import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { ratio } from '@/lib/analysis/figures';
import { cleanPatterns } from '@/lib/analysis/pattern-text';
import type { Period } from '@/lib/analysis/periods';
import { assignPages } from '@/lib/analysis/roll-up';
import { suggestByRules } from '@/lib/traffic/pure/suggestions/rule-suggestions';
import { trafficOf, type ProposedCluster, type SiteTraffic } from '@/lib/traffic/pure/suggestions/traffic';
import { MAX_SUGGESTIONS, vetSuggestions } from '@/lib/traffic/pure/suggestions/vet-suggestions';
import { withCredits } from '@/lib/accounts/billing/metered-claude';
import { AppError, type ErrorBody } from '@/lib/platform/errors';
import { heavy, siteVerb } from '@/lib/platform/verb';
import type { ClaudeAnswer } from '@/lib/services/claude';
import { askForClusters } from './claude-suggestions';
import { clusterInput } from './cluster-input';
import { clusterRoom, lockClusters, sameName } from './cluster-limits';
import { insertClusters } from './create-clusters';
import { loadClusters } from './list-clusters';
import { loadTraffic } from './load-traffic';
import { isStopWord } from './stop-words';

export interface Suggestion extends ProposedCluster {
  pages: number;
  share: number | null;
}

export interface Suggestions {
  suggestions: Suggestion[];
  source: 'claude' | 'rules';
  /** Says where the suggestions came from, and why. */
  explanation: string;
  metric: SiteTraffic['metric'];
  period: Period;
  /** How many more clusters the plan allows. */
  room: number;
  /** The refusal that accepting them all would meet. */
  overLimit?: ErrorBody;
}

type Proposal = Pick<Suggestions, 'source' | 'explanation'> & { clusters: ProposedCluster[] };

/** Keeps only what could be saved as it stands. */
function usable(site: Site, proposed: ProposedCluster[], traffic: SiteTraffic): ProposedCluster[] {
  const others = [...new Set(traffic.pages.map(({ host }) => host))].filter((host) => host !== site.host);
  const valid = proposed.flatMap((cluster) => {
    const parsed = clusterInput.safeParse(cluster);
    if (!parsed.success) return [];
    const patterns = cleanPatterns(parsed.data.patterns, { own: site.host, others });
    return { name: parsed.data.name, patterns, reason: cluster.reason };
  });
  return vetSuggestions(valid, traffic.pages).slice(0, MAX_SUGGESTIONS);
}

async function proposeByClaude(site: Site, traffic: SiteTraffic): Promise<ClaudeAnswer<ProposedCluster[]>> {
  const answer = await askForClusters(site, traffic);
  if (!answer.ok) return answer;
  const value = usable(site, answer.value.clusters, traffic);
  if (value.length > 0) return { ok: true, value };
  return { ok: false, failure: 'malformed', reason: 'none of Claude’s patterns fitted your pages' };
}

async function propose(site: Site, traffic: SiteTraffic, jobId?: string): Promise<Proposal> {
  const answer = await withCredits(
    { workspaceId: site.workspaceId, siteId: site.id, action: 'clusterSuggestions', jobId },
    () => proposeByClaude(site, traffic),
  );
  if (answer.ok) {
    return {
      clusters: answer.value,
      source: 'claude',
      explanation: 'Claude suggested these from your busiest pages, your folders and what matters to you.',
    };
  }
  const { clusters, usedWords } = suggestByRules(traffic.pages, isStopWord, site.host);
  const origin = usedWords ? 'your site’s folders and the words in its addresses' : 'your site’s folders';
  return {
    clusters: usable(site, clusters, traffic),
    source: 'rules',
    explanation: `These come from ${origin}, because ${answer.reason}.`,
  };
}

async function suggest(site: Site, traffic: SiteTraffic, jobId?: string): Promise<Suggestions> {
  const { clusters, ...origin } = await propose(site, traffic, jobId);
  const existing = await loadClusters(database(), site);
  const { members } = assignPages(traffic.pages, [...clusters, ...existing]);
  const taken = new Set(members.slice(clusters.length).map((own) => own.map((page) => page.id).join()));
  const suggestions = clusters
    .map((cluster, index) => ({ cluster, own: members[index]! }))
    .filter(
      ({ cluster, own }) =>
        !taken.has(own.map((page) => page.id).join()) && !existing.some((other) => sameName(cluster, other)),
    )
    .map(({ cluster, own }) => ({
      ...cluster,
      pages: own.length,
      share: ratio(trafficOf(own), trafficOf(traffic.pages)),
    }))
    .sort((a, b) => (b.share ?? 0) - (a.share ?? 0));
  const { room, refusal } = await clusterRoom(database(), site, existing.length);
  const overLimit = room < suggestions.length ? refusal(suggestions.length).toBody() : undefined;
  return { suggestions, ...origin, metric: traffic.metric, period: traffic.period, room, overLimit };
}

/** Stores nothing. It needs write access because it may spend a credit. */
export const suggestClusters = siteVerb({
  access: 'write',
  audit: false,
  input: z.object({}),
  run: heavy('cluster suggestions', async (_input, { site }): Promise<Suggestions> => {
    const traffic = await loadTraffic(site);
    if (!traffic)
      throw new AppError(
        'bad_input',
        'This site has no page data yet. Import a Search Console or GA4 pages report first.',
      );
    return suggest(site, traffic);
  }),
});

/** Accepts as many suggestions as the plan allows, the busiest first. */
export async function autoConfigure(site: Site, jobId?: string): Promise<void> {
  const traffic = await loadTraffic(site);
  const existing = await loadClusters(database(), site);
  // With no room, suggestions would cost a credit and add nothing.
  if (!traffic || (await clusterRoom(database(), site, existing.length)).room === 0) return;
  const { suggestions } = await suggest(site, traffic, jobId);
  await transaction(async (tx) => {
    const locked = await lockClusters(tx, site);
    const { room } = await clusterRoom(tx, site, locked.length);
    const fresh = suggestions.filter((suggestion) => !locked.some((cluster) => sameName(cluster, suggestion)));
    await insertClusters(tx, site, fresh.slice(0, room));
    // Asked again after a crash, Claude would answer differently, and the site would get a second set.
    if (jobId)
      await tx
        .update(jobs)
        .set({ payload: sql`${jobs.payload} - 'autoConfigure'` })
        .where(eq(jobs.id, jobId));
  });
}
