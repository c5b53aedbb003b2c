import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import type { GroupWithKeywords } from './pure/plan/build-plan';
import type { PlannedGroup } from './pure/plan/types';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { notFound } from '@/lib/platform/errors';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { pagesOfCluster } from '@/lib/traffic/reports/open-view';
import { findRun, type KeywordRun } from './find-run';
import { eachGroup } from './list-groups';
import { addressOf } from './page-patterns';

type Shown = 'volume' | 'difficulty' | 'intent' | 'clicks' | 'impressions' | 'position' | 'url' | 'decision' | 'reason';

/** A group of keywords that one page could serve, under its leading keyword. Figures are the group's. */
export interface KeywordOpportunity extends Pick<PlannedGroup, Shown | 'estimatedClicks' | 'keywordCount'> {
  keyword: string;
  /** The chance that a guessed `url` is right. */
  confidence: number | null;
  topic: string;
  alsoKnownAs: string[];
}

export interface KeywordOpportunities extends List<KeywordOpportunity> {
  runId: string;
  /** What the clicks and impressions cover. */
  period: Period | null;
  notes: Note[];
}

const OTHER_KEYWORDS_SHOWN = 4;

function toOpportunity(group: GroupWithKeywords, { topics }: KeywordRun): KeywordOpportunity {
  const { name, volume, difficulty, intent, clicks, impressions, position, url, decision, reason } = group;
  const others = group.keywords.map(({ keyword }) => keyword).filter((keyword) => keyword !== name);
  return {
    keyword: name,
    alsoKnownAs: others.slice(0, OTHER_KEYWORDS_SHOWN),
    keywordCount: group.keywordCount,
    topic: topics.find(({ id }) => id === group.topicId)!.name,
    ...{ volume, difficulty, intent, clicks, impressions, position, url, decision, reason },
    confidence: group.confidence ?? null,
    estimatedClicks: group.estimatedClicks,
  };
}

/** A group that no page serves yet is in no cluster. */
async function servedBy(site: Site, cluster: string, rows: KeywordOpportunity[]): Promise<KeywordOpportunity[]> {
  const pages = rows.flatMap((row) => (row.url ? { row, ...addressOf(row.url) } : []));
  return pagesOfCluster(pages, await loadClusters(database(), site), cluster).map(({ row }) => row);
}

/** The groups of a run that are worth work, by the clicks that they could add. */
export const listKeywordOpportunities = siteVerb({
  access: 'read',
  input: z.object({
    runId: z.string(),
    cluster: z.string().optional(),
    topic: z.coerce.number('must be a topic’s id').int().optional(),
    minVolume: z.coerce.number().min(0).default(0),
    ...listFields(50),
  }),
  async run({ runId, cluster, topic, minVolume, ...list }, { site }): Promise<KeywordOpportunities> {
    const run = await findRun(site, runId);
    if (topic !== undefined && !run.topics.some(({ id }) => id === topic)) throw notFound('Topic');
    const worthwhile: KeywordOpportunity[] = [];
    for await (const group of eachGroup(run.id, { topic }))
      if (group.decision !== 'deprioritise') worthwhile.push(toOpportunity(group, run));

    const inScope = cluster ? await servedBy(site, cluster, worthwhile) : worthwhile;
    const rows = inScope
      .filter(({ volume }) => (volume ?? 0) >= minVolume)
      .sort((a, b) => (b.estimatedClicks ?? -1) - (a.estimatedClicks ?? -1));
    const unknown = minVolume > 0 ? inScope.filter(({ volume }) => volume === null).length : 0;
    const message = `Search volumes come only from an imported keyword list, so the minimum leaves out ${plural(unknown, 'group')} with no known volume.`;
    const notes = [...(unknown > 0 ? [{ code: 'no_volume' as const, message }] : []), ...run.notes];
    return { runId: run.id, period: run.period, ...sliceList(rows, list), notes };
  },
});
