import { eq, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { formatPosition } from '@/lib/analysis/format';
import { isAbout, WITHIN_REACH } from '@/lib/keywords/pure/plan/match-page';
import type { TextMatch } from '@/lib/keywords/pure/plan/page-index';
import { pathOf } from '@/lib/keywords/pure/plan/types';
import type { Rival } from './brief';
import { linkTo } from './site-pages';

const MAX_PAGES = 3;

/** Pages that rank within reach for the keyword, or whose title, H1 or address is about it. */
export function rivalPages(
  site: Site,
  keyword: string,
  rankings: { url: string; position: number | null }[],
  texts: TextMatch[],
): Rival[] {
  const evidence = [
    ...rankings
      .filter(({ position }) => position !== null && position <= WITHIN_REACH)
      .sort((a, b) => a.position! - b.position!)
      .map(({ url, position }) => ({ url, fact: `ranks at ${formatPosition(position)} for` })),
    ...texts.filter(isAbout).map(({ url }) => ({ url, fact: 'has a title, H1 or address about' })),
  ];
  const byPage = Map.groupBy(evidence, ({ url }) => url.replace(/\/$/, ''));
  return [...byPage.values()].slice(0, MAX_PAGES).map(([first]) => ({
    code: 'existing_page',
    message: `${pathOf(first!.url)} already ${first!.fact} “${keyword}”. A second page would compete with it: consider improving that one.`,
    url: linkTo(site, first!.url),
  }));
}

export async function rivalArticles(
  db: Database,
  site: Site,
  isSameSearch: (keyword: string) => boolean,
): Promise<Rival[]> {
  const { title, publishedUrl: url } = articles;
  const all = await db
    .select({ title, url, keyword: sql<string>`${articles.brief} ->> 'focusKeyword'` })
    .from(articles)
    .where(eq(articles.siteId, site.id))
    .orderBy(articles.createdAt);
  return all
    .filter(({ keyword }) => isSameSearch(keyword))
    .slice(0, MAX_PAGES)
    .map((article) => ({
      code: 'existing_article',
      message: `The article “${article.title}” already targets “${article.keyword}”.`,
      url: article.url,
    }));
}
