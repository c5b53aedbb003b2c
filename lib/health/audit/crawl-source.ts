import { and, arrayOverlaps, desc, eq, ilike, inArray, isNotNull, or, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { crawlPages, crawls } from '@/db/schema/crawls';
import type { Site } from '@/db/schema/sites';
import type { CrawledPage } from '../crawl/types';
import type { AuditResult } from './build-audit';
import { exampleCrawl } from './example-audit';
import type { StoredAudit } from './latest-audit';

/** A finished audit, and ways to read only a few of its pages. */
export interface CrawlSource {
  audit: StoredAudit;
  /** Those that were visited. */
  addresses: Pick<CrawledPage, 'ordinal' | 'url'>[];
  pagesAt: (ordinals: number[]) => Promise<CrawledPage[]>;
  linkingTo: (ordinals: number[]) => Promise<Pick<CrawledPage, 'ordinal' | 'url' | 'links' | 'contentLinks'>[]>;
  /** At least the pages whose text holds one of these runs of letters. */
  holding: (parts: string[]) => Promise<CrawledPage[]>;
}

async function exampleSource(site: Site): Promise<CrawlSource> {
  const { audit, pages } = await exampleCrawl(site);
  return {
    audit,
    addresses: pages,
    pagesAt: async (ordinals) => ordinals.map((ordinal) => pages[ordinal]!),
    linkingTo: async (ordinals) => pages.filter(({ links }) => links.some((link) => ordinals.includes(link))),
    holding: async () => pages,
  };
}

async function storedSource(id: string, finishedAt: Date): Promise<CrawlSource | null> {
  const db = database();
  const { ordinal, url, links, contentLinks, prose, visit } = crawlPages;
  const within = (condition: SQL | undefined): SQL | undefined => and(eq(crawlPages.crawlId, id), condition);
  const pagesWhere = async (condition: SQL | undefined): Promise<CrawledPage[]> =>
    (await db.select().from(crawlPages).where(within(condition)).orderBy(ordinal)) as CrawledPage[];
  const [row] = await db.select({ result: crawls.result }).from(crawls).where(eq(crawls.id, id));
  if (!row) return null;
  return {
    audit: { ...(row.result as AuditResult), finishedAt: finishedAt.toISOString() },
    addresses: await db
      .select({ ordinal, url })
      .from(crawlPages)
      .where(within(isNotNull(visit)))
      .orderBy(ordinal),
    pagesAt: (ordinals) => pagesWhere(inArray(ordinal, ordinals)),
    linkingTo: (ordinals) =>
      db
        .select({ ordinal, url, links, contentLinks })
        .from(crawlPages)
        .where(within(arrayOverlaps(links, ordinals)))
        .orderBy(ordinal),
    holding: (parts) => pagesWhere(or(...parts.map((part) => ilike(prose, `%${part}%`)))),
  };
}

/** The site's audits, the newest first. */
export async function* crawlSources(site: Site): AsyncGenerator<CrawlSource> {
  if (site.isSample) return yield await exampleSource(site);
  const finished = await database()
    .select({ id: crawls.id, finishedAt: crawls.finishedAt })
    .from(crawls)
    .where(and(eq(crawls.siteId, site.id), eq(crawls.kind, 'audit'), isNotNull(crawls.finishedAt)))
    .orderBy(desc(crawls.finishedAt));
  for (const { id, finishedAt } of finished) {
    const source = await storedSource(id, finishedAt!);
    if (source) yield source;
  }
}
