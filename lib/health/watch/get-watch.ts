import { and, count, desc, eq, inArray, isNotNull, min } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { pageProblems, watchedPages, watches } from '@/db/schema/watch';
import { workspacePlan } from '@/lib/accounts/billing/plans';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import type { PageProblem } from '../pure/watch/problems';
import { loadProblems, outdateSummary } from './load-problems';

const MAX_OBSTACLES = 10;

export interface WatchView {
  enabled: boolean;
  /** False until somebody has switched it on or declined it. */
  isDecided: boolean;
  /** How many pages the plan allows. */
  pageLimit: number;
  pages: number;
  /** Those that the last run could not read, or whose answer is not yet believed. */
  pagesUnread: number;
  /** The commonest reasons for that. */
  obstacles: { reason: string; pages: number; exampleUrl: string }[];
  lastRunAt: string | null;
  nextRunAt: string | null;
}

export const getWatch = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { site }): Promise<WatchView> {
    const db = database();
    const { nextRunAt, lastRunAt } = watches;
    const [watch] = await db.select({ nextRunAt, lastRunAt }).from(watches).where(eq(watches.siteId, site.id));
    const groups = await db
      .select({ reason: watchedPages.obstacle, pages: count(), exampleUrl: min(watchedPages.url) })
      .from(watchedPages)
      .where(and(eq(watchedPages.siteId, site.id), isNotNull(watchedPages.rank)))
      .groupBy(watchedPages.obstacle)
      .orderBy(desc(count()));
    const obstacles = groups.flatMap(({ reason, pages, exampleUrl }) =>
      reason ? { reason, pages, exampleUrl: exampleUrl! } : [],
    );
    const pagesIn = (some: { pages: number }[]): number => some.reduce((total, { pages }) => total + pages, 0);
    return {
      // The sample's runs are made up, and it has no next one.
      enabled: Boolean(site.isSample ? watch?.lastRunAt : watch?.nextRunAt),
      isDecided: watch !== undefined,
      pageLimit: (await workspacePlan(db, site.workspaceId)).watchedPages,
      pages: pagesIn(groups),
      pagesUnread: pagesIn(obstacles),
      obstacles: obstacles.slice(0, MAX_OBSTACLES),
      lastRunAt: watch?.lastRunAt?.toISOString() ?? null,
      nextRunAt: watch?.nextRunAt?.toISOString() ?? null,
    };
  },
});

/** What keeps watched pages out of search now. Those that raise a flag come first. */
export const listWatchProblems = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  async run(input, { site }): Promise<List<PageProblem>> {
    const urgency = ({ isIntended, priority }: PageProblem): string => (isIntended ? 'P3' : (priority ?? 'P2'));
    const problems = await loadProblems(database(), site);
    return sliceList(
      problems.toSorted((a, b) => urgency(a).localeCompare(urgency(b))),
      input,
    );
  },
});

/** A page that is meant to be out of search raises no flag, until it has recovered and falls out again. */
export const markWatchProblems = siteVerb({
  access: 'write',
  audit: ({ isIntended }) => `Marked pages as ${isIntended ? '' : 'not '}meant to be out of search`,
  input: z.object({
    problemIds: z.array(z.string(), 'must be a list of problem ids').min(1, 'needs at least one id').max(2000),
    isIntended: z.boolean('must be true or false'),
  }),
  async run({ problemIds, isIntended }, { site }): Promise<{ marked: number }> {
    const ids = [...new Set(problemIds.map((id) => idOf('Problem', id)))];
    const isNamed = and(eq(pageProblems.siteId, site.id), inArray(pageProblems.watchedPageId, ids));
    if ((await database().$count(pageProblems, isNamed)) < ids.length) throw notFound('Problem');
    await database().update(pageProblems).set({ isIntended }).where(isNamed);
    await outdateSummary(database(), site);
    return { marked: ids.length };
  },
});
