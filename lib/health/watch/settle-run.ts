import { and, asc, eq, gte, isNotNull, lt, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { pageProblems, watchedPages, type WatchedPageRow } from '@/db/schema/watch';
import { addressed, compilePatterns } from '@/lib/analysis/patterns';
import { sum } from '@/lib/analysis/statistics';
import type { PageReading } from '@/lib/traffic/pure/watched';
import { priorityOf, problemOf, type Problem, type Stakes } from '../pure/watch/problems';
import { settlePage, type KnownPage } from '../pure/watch/settle-page';
import { blockKeys } from '../pure/watch/settle-text';
import { isSamePage, type Sighting } from '../pure/watch/sighting';
import { homeOf } from './choose-pages';
import { recordEvents, withdrawChanges, type SeenChange } from './record-events';

export type WatchedPage = Omit<WatchedPageRow, keyof KnownPage | 'sighting'> &
  KnownPage & { sighting: Sighting | null };

/** Each holds its text twice over. */
const PAGES_AT_ONCE = 100;
const SHARED_BY = 3;

async function* sightedPages(db: Database, site: Site, count: number): AsyncGenerator<WatchedPage> {
  const { siteId, rank, sighting } = watchedPages;
  for (let start = 0; start < count; start += PAGES_AT_ONCE) {
    const inBatch = and(eq(siteId, site.id), gte(rank, start), lt(rank, start + PAGES_AT_ONCE), isNotNull(sighting));
    yield* (await db.select().from(watchedPages).where(inBatch).orderBy(asc(rank))) as WatchedPage[];
  }
}

async function sharedBlocks(pages: AsyncIterable<WatchedPage>): Promise<(key: string) => boolean> {
  const counts = new Map<string, number>();
  for await (const { sighting } of pages) {
    const [answer] = sighting!.answers;
    // Many addresses may lead to one page.
    if (!answer?.blocks || answer.redirect) continue;
    for (const key of new Set(blockKeys(answer.blocks))) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return (key) => (counts.get(key) ?? 0) >= SHARED_BY;
}

type StoredProblem = typeof pageProblems.$inferSelect;

/** A problem that goes on keeps its date, and is not announced again. */
function followProblem(
  page: WatchedPage,
  problem: Problem,
  earlier: StoredProblem | undefined,
  { since, ...stakes }: Pick<Stakes, 'share' | 'isHome' | 'isConversionPage'> & { since: Date },
): StoredProblem {
  const isSame = earlier?.kind === problem.kind;
  const lastFineAt = isSame ? earlier.lastFineAt : page.readAt;
  const traffic = Math.max(page.traffic, earlier?.traffic ?? 0);
  const priority = priorityOf(problem, { ...stakes, traffic, metric: page.metric, wasFine: lastFineAt !== null });
  return {
    ...problem,
    watchedPageId: page.id,
    siteId: page.siteId,
    since: isSame ? earlier.since : since,
    lastFineAt,
    traffic,
    priority: isSame && earlier.priority === 'P0' ? 'P0' : priority,
    isAnnounced: earlier?.isAnnounced ?? false,
    // A page that was meant to leave search may leave it by another way.
    isIntended: earlier?.isIntended ?? false,
  };
}

/** Compares all that a run has seen with what was known, and stores the changes and the problems. Needs a transaction. */
export async function settleRun(db: Database, site: Site, now: Date): Promise<SeenChange[]> {
  const { url, traffic, siteId, rank, sighting } = watchedPages;
  const leadsTo = sql<string | null>`case when ${rank} = 0 then ${sighting} #>> '{answers,0,redirect,to}' end`;
  const watched = await db
    .select({ url, traffic, leadsTo })
    .from(watchedPages)
    .where(and(eq(siteId, site.id), isNotNull(rank)));
  const total = sum(watched.map((page) => page.traffic));
  const homes = [homeOf(site), ...watched.flatMap((page) => page.leadsTo ?? [])];
  const isConversionPage = compilePatterns(site.conversionPages);
  const open = await db.select().from(pageProblems).where(eq(pageProblems.siteId, site.id)).for('update');
  const problems = new Map(open.map((problem) => [problem.watchedPageId, problem]));
  const context = { now: now.toISOString(), isShared: await sharedBlocks(sightedPages(db, site, watched.length)) };

  async function updateProblem(page: WatchedPage, reading: PageReading, since: Date): Promise<void> {
    const [problem, earlier] = [problemOf(page.url, reading, homes), problems.get(page.id)];
    if (earlier) await db.delete(pageProblems).where(eq(pageProblems.watchedPageId, page.id));
    if (!problem) return;
    const stakes = {
      since,
      share: total && page.traffic / total,
      isHome: isSamePage(page.url, homeOf(site)),
      isConversionPage: isConversionPage(addressed(page.url, site.host)),
    };
    await db.insert(pageProblems).values(followProblem(page, problem, earlier, stakes));
  }

  const seen: SeenChange[] = [];
  for await (const page of sightedPages(db, site, watched.length)) {
    const { reading, memory, obstacle, changes, withdrawals } = settlePage(page, page.sighting!, context);
    await db
      .update(watchedPages)
      .set({ reading, memory, obstacle, readAt: obstacle ? page.readAt : now, sighting: null })
      .where(eq(watchedPages.id, page.id));
    for (const withdrawal of withdrawals) await withdrawChanges(db, page.id, withdrawal);
    seen.push(...changes.map((change) => ({ ...change, watchedPageId: page.id, url: page.url })));
    if (reading) await updateProblem(page, reading, new Date(changes[0]?.seenAt ?? now));
  }
  const urls = watched.map((page) => page.url);
  await recordEvents(db, site, seen, urls);
  return seen;
}
