import { and, desc, eq, isNotNull } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { crawlPages, crawls } from '@/db/schema/crawls';
import type { Site } from '@/db/schema/sites';
import { hostOf } from '../crawl/addresses';
import type { CrawledPage } from '../crawl/types';
import { SiteGraph } from './site-graph';

export interface AuditedPage {
  url: string;
  title: string | null;
  h1: string | null;
  description: string | null;
  /** False too for a page that is gone, or that only redirects. */
  isIndexable: boolean;
}

/** Each page of the site's own host once, as the newest audit that could check it saw it. */
export async function loadCrawledPages(db: Database, site: Site): Promise<AuditedPage[]> {
  const rows = await db
    .select({ page: crawlPages })
    .from(crawlPages)
    .innerJoin(crawls, eq(crawls.id, crawlPages.crawlId))
    .where(
      and(
        eq(crawls.siteId, site.id),
        eq(crawls.kind, 'audit'),
        isNotNull(crawls.finishedAt),
        isNotNull(crawlPages.visit),
      ),
    )
    .orderBy(desc(crawls.finishedAt), crawlPages.ordinal);
  const own = rows
    .map(({ page }) => page as CrawledPage)
    .filter(({ url }) => hostOf(url) === site.host && !url.includes('?'));
  const newest = [...Map.groupBy(own, ({ url }) => url).values()].map(([page]) => page!);
  const graph = new SiteGraph(newest, [site.host]);

  const seen = newest.flatMap((page): AuditedPage | [] => {
    const { url, visit } = page;
    if (visit?.outcome === 'page') {
      const { title, h1s, description } = visit.facts;
      return {
        url,
        title,
        h1: h1s[0] ?? null,
        description,
        isIndexable: graph.isIndexable({ ...page, facts: visit.facts }),
      };
    }
    const hasMoved =
      visit?.outcome === 'redirect' &&
      graph.identityOf(visit.to) !== graph.identityOf(url) &&
      graph.identityOf(url) !== '/';
    const isGone = visit?.outcome === 'error' && visit.status < 500;
    return hasMoved || isGone ? { url, title: null, h1: null, description: null, isIndexable: false } : [];
  });
  // Of a page's spellings, one that can be indexed speaks for it.
  return [...Map.groupBy(seen, ({ url }) => graph.identityOf(url)).values()].map(
    (spellings) => spellings.find(({ isIndexable }) => isIndexable) ?? spellings[0]!,
  );
}
