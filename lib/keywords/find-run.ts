import { and, desc, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { keywordRuns } from '@/db/schema/keyword-runs';
import type { Site } from '@/db/schema/sites';
import type { Method } from './pure/methods';
import type { Community, Decision, Mapping, PlannedTopic, RoadmapItem, Totals } from './pure/plan/types';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import type { RunOptions } from './run-options';

export interface RunSummary {
  options: RunOptions;
  /** What `auto` stood for. */
  method: Exclude<Method, 'auto'>;
  language: string;
  usedEmbeddings: boolean;
  /** Stands for what Claude was shown. Null where rules named the topics. */
  namingKey: string | null;
  silhouette: number | null;
  /** What the clicks and impressions cover. */
  period: Period | null;
  totals: Totals;
  counts: Record<'variants' | 'groups' | 'topics' | 'pages' | 'conflicts' | 'communities' | Mapping | Decision, number>;
  notes: Note[];
}

export interface RunHeading extends RunSummary {
  id: string;
  createdAt: string;
}

export interface KeywordRun extends RunHeading {
  topics: PlannedTopic[];
  communities: Community[];
  roadmap: RoadmapItem[];
}

export function toHeading({ id, createdAt, summary }: { id: string; createdAt: Date; summary: unknown }): RunHeading {
  return { id, createdAt: createdAt.toISOString(), ...(summary as RunSummary) };
}

/** `latest` stands for the newest. */
export async function findRun(site: Site, runId: string): Promise<KeywordRun> {
  const isAsked = runId === 'latest' ? undefined : eq(keywordRuns.id, idOf('Keyword run', runId));
  const [row] = await database()
    .select()
    .from(keywordRuns)
    .where(and(eq(keywordRuns.siteId, site.id), isAsked))
    .orderBy(desc(keywordRuns.createdAt))
    .limit(1);
  if (!row) throw notFound('Keyword run');
  const { topics, communities, roadmap } = row;
  return { ...toHeading(row), ...({ topics, communities, roadmap } as Omit<KeywordRun, keyof RunHeading>) };
}
