import { and, desc, eq, inArray } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { SourceKind } from '@/lib/services/google/oauth';
import type { SearchQuery } from '@/lib/services/google/search-console';
import type { Problem } from '../problems';

export type PulledType = NonNullable<SearchQuery['type']>;

/** What is pulled together: one type of search, or GA4. */
export type SeriesName = PulledType | 'ga4';

interface Trouble {
  /** Null once the source has answered again. Without `until`, the source is left to the next job. */
  problem: Problem | null;
  /** How often in a row the same problem has come up. */
  strikes: number;
  /** How often this job has waited for the source. */
  waits: number;
}

/** A job's payload, in which it keeps its place between turns. */
export interface FilterJobState {
  /** The sync that it follows. */
  syncId: string;
  /** The oldest day asked for, so that a day which Google does not serve is asked for once. */
  reached: Partial<Record<SeriesName, string>>;
  /** The series that are left to the next job, each with Google's refusal if there was one. */
  ended: Partial<Record<SeriesName, Problem | null>>;
  troubles: Partial<Record<SourceKind, Trouble>>;
  /** Of all series together, for the job's progress. */
  daysAtStart?: number;
  /** The other types of search that the property has. Each job hands this on to the next. */
  survey?: { of: string; at: string; types: PulledType[] };
}

const isFilterSync = eq(jobs.kind, 'filter-sync');

export const isOpenFilterSync = and(isFilterSync, inArray(jobs.status, ['queued', 'running', 'waiting']));

export async function latestFilterJob(
  siteId: string,
): Promise<{ id: string; state: FilterJobState; isOpen: boolean } | undefined> {
  const [job] = await database()
    .select()
    .from(jobs)
    .where(and(eq(jobs.siteId, siteId), isFilterSync))
    .orderBy(desc(jobs.createdAt))
    .limit(1);
  return job && { id: job.id, state: job.payload as FilterJobState, isOpen: job.finishedAt === null };
}

export async function saveState(jobId: string, state: FilterJobState): Promise<void> {
  await database().update(jobs).set({ payload: state }).where(eq(jobs.id, jobId));
}

export function problemOf({ troubles, ended }: FilterJobState, kind: SourceKind): Problem | null {
  const refusals = Object.entries(ended).filter(([name]) => (name === 'ga4') === (kind === 'ga4'));
  return troubles[kind]?.problem ?? refusals.find(([, problem]) => problem)?.[1] ?? null;
}
