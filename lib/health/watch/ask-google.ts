import { and, asc, eq, gte, isNotNull, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { pageChanges, pageProblems, watchedPages } from '@/db/schema/watch';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { inspectPages } from '../index-status/inspect-pages';

export interface WatchOutcome {
  pagesRead: number;
  /** Those that could not be read, or whose answer is not yet believed. */
  pagesUnread: number;
  pagesChanged: number;
  /** Why Google, where it is connected, could not be asked about them all. */
  googleProblem: string | null;
}

/** Google takes seconds for a page, and an alert waits for no more than these. */
const BEFORE_ALERT = 3;

/**
 * Asks Google about the `worst` pages, about all that are `urgent` since they changed or raise a flag, or about `all`.
 * No page is asked about twice in one job.
 */
export async function askGoogle(
  site: Site,
  { jobId, signal }: JobContext,
  which: 'worst' | 'urgent' | 'all',
): Promise<WatchOutcome> {
  const db = database();
  const [job] = await db.select({ since: jobs.createdAt }).from(jobs).where(eq(jobs.id, jobId));
  const { since } = job!;
  const changed = db
    .select({ id: pageChanges.watchedPageId })
    .from(pageChanges)
    .where(and(eq(pageChanges.siteId, site.id), gte(pageChanges.seenAt, since)));
  const pages = await db
    .select({
      url: watchedPages.url,
      obstacle: watchedPages.obstacle,
      isChanged: sql<boolean>`${watchedPages.id} in ${changed}`,
      isFlagged: sql<boolean>`coalesce(${pageProblems.priority} is not null and not ${pageProblems.isIntended}, false)`,
    })
    .from(watchedPages)
    .leftJoin(pageProblems, eq(pageProblems.watchedPageId, watchedPages.id))
    .where(and(eq(watchedPages.siteId, site.id), isNotNull(watchedPages.rank)))
    .orderBy(asc(watchedPages.rank));
  const urlsOf = (wanted: (page: (typeof pages)[number]) => boolean): string[] =>
    pages.filter(wanted).map(({ url }) => url);
  const urgent = new Set([...urlsOf(({ isFlagged }) => isFlagged), ...urlsOf(({ isChanged }) => isChanged)]);
  const others = urlsOf(({ url }) => which === 'all' && !urgent.has(url));
  const first = which === 'worst' ? urlsOf(({ isFlagged }) => isFlagged).slice(0, BEFORE_ALERT) : [...urgent];
  const inspected = await inspectPages(site, { changed: first, others, since }, signal);
  const pagesUnread = urlsOf(({ obstacle }) => obstacle !== null).length;
  return {
    pagesRead: pages.length - pagesUnread,
    pagesUnread,
    pagesChanged: urlsOf(({ isChanged }) => isChanged).length,
    googleProblem: inspected?.halt?.message ?? null,
  };
}
