import { and, asc, desc, eq, inArray, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Database } from '@/db/connection';
import { crawlPages, crawls, type CrawlRow } from '@/db/schema/crawls';
import { notFound } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import type { Found } from './frontier';
import type { CrawledPage, CrawlState } from './types';

const ROWS_PER_INSERT = 2000;
/** For each site: the latest result for each of this many addresses. */
const KEPT = { audit: 5, blog: 20 };
const startLimit = { max: 60, seconds: 3600, description: '60 crawls an hour for a workspace' };

export async function spendCrawlStart(workspaceId: string): Promise<void> {
  await spendRateLimit(`crawls:${workspaceId}`, startLimit);
}

export async function createCrawl(
  db: Database,
  crawl: Pick<CrawlRow, 'workspaceId' | 'siteId' | 'kind' | 'url' | 'maxPages'>,
): Promise<CrawlRow> {
  const [created] = await db.insert(crawls).values(crawl).returning();
  return created!;
}

/** The crawl that a job's payload names. */
export async function crawlOfJob(payload: unknown): Promise<CrawlRow> {
  const { crawlId } = z.object({ crawlId: z.guid() }).parse(payload);
  const [crawl] = await database().select().from(crawls).where(eq(crawls.id, crawlId));
  if (!crawl) throw notFound('Crawl');
  return crawl;
}

export async function deleteCrawl({ id }: CrawlRow): Promise<void> {
  await database().delete(crawls).where(eq(crawls.id, id));
}

/** Every address, with only enough of its visit to go on from. */
export function loadQueue({ id }: CrawlRow): Promise<(Found & { outcome: string | null; to: string | null })[]> {
  const { ordinal, url, depth, inSitemap, visit } = crawlPages;
  const outcome = sql<string | null>`coalesce(${visit} ->> 'reason', ${visit} ->> 'outcome')`;
  return database()
    .select({ ordinal, url, depth, inSitemap, outcome, to: sql<string | null>`${visit} ->> 'to'` })
    .from(crawlPages)
    .where(eq(crawlPages.crawlId, id))
    .orderBy(asc(ordinal));
}

export async function loadPages({ id }: CrawlRow): Promise<CrawledPage[]> {
  const rows = await database()
    .select()
    .from(crawlPages)
    .where(eq(crawlPages.crawlId, id))
    .orderBy(asc(crawlPages.ordinal));
  return rows as CrawledPage[];
}

/** A visit and what it found are stored together, so a killed worker loses one request at most. */
export function storeVisit(
  { id: crawlId }: CrawlRow,
  { ordinal, ...visited }: Omit<CrawledPage, 'url' | 'depth' | 'inSitemap'>,
  found: Found[],
  changedState?: CrawlState,
): Promise<void> {
  return transaction(async (tx) => {
    const [crawl] = await tx.select({ id: crawls.id }).from(crawls).where(eq(crawls.id, crawlId)).for('no key update');
    if (!crawl) throw notFound('Crawl');
    if (changedState) await tx.update(crawls).set({ state: changedState }).where(eq(crawls.id, crawlId));
    for (let start = 0; start < found.length; start += ROWS_PER_INSERT)
      await tx
        .insert(crawlPages)
        .values(found.slice(start, start + ROWS_PER_INSERT).map((page) => ({ ...page, crawlId })));
    await tx
      .update(crawlPages)
      .set(visited)
      .where(and(eq(crawlPages.crawlId, crawlId), eq(crawlPages.ordinal, ordinal)));
  });
}

export async function storeProbes({ id }: CrawlRow, probes: CrawlState['probes']): Promise<void> {
  const state = sql`(${crawls.state}::jsonb || ${JSON.stringify({ probes })}::jsonb)::json`;
  await database().update(crawls).set({ state }).where(eq(crawls.id, id));
}

/** Stores the result, and drops the results that it replaces and the crawls that were left unfinished long ago. */
export function finishCrawl({ id, workspaceId, siteId, kind }: CrawlRow, result: unknown): Promise<void> {
  return transaction(async (tx) => {
    await tx.update(crawls).set({ result, state: null, finishedAt: new Date() }).where(eq(crawls.id, id));
    const own = eq(crawlPages.crawlId, id);
    if (kind === 'blog') await tx.delete(crawlPages).where(own);
    else
      await tx
        .update(crawlPages)
        .set({ visit: sql`(${crawlPages.visit}::jsonb - 'references')::json` })
        .where(own);

    const all = await tx
      .select({
        id: crawls.id,
        url: crawls.url,
        finishedAt: crawls.finishedAt,
        isOld: sql<boolean>`${crawls.createdAt} < now() - interval '2 days'`,
      })
      .from(crawls)
      .where(
        and(
          eq(crawls.workspaceId, workspaceId),
          siteId ? eq(crawls.siteId, siteId) : isNull(crawls.siteId),
          eq(crawls.kind, kind),
        ),
      )
      .orderBy(desc(crawls.finishedAt));
    const finished = Map.groupBy(
      all.filter(({ finishedAt }) => finishedAt),
      ({ url }) => url,
    );
    const kept = [...finished.values()].slice(0, KEPT[kind]).map(([latest]) => latest);
    const spent = all.filter((crawl) => (crawl.finishedAt ? !kept.includes(crawl) : crawl.isOld));
    await tx.delete(crawls).where(
      inArray(
        crawls.id,
        spent.map((crawl) => crawl.id),
      ),
    );
  });
}
