import { eq, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedPages } from '@/db/schema/watch';
import { identityOf } from '@/lib/analysis/page-identity';
import { addressed, compilePatterns } from '@/lib/analysis/patterns';
import { lengthInDays } from '@/lib/analysis/periods';
import { belongsTo, scopeOf } from '@/lib/analysis/site-scope';
import { literalPath, parsePageAddress } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import { FetchError } from '@/lib/services/guarded-fetch';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { hostOf, isFile, linkAddress, resolveAddress } from '../crawl/addresses';
import { findSitemapUrls, findStart } from '../crawl/open-crawl';
import type { TrafficMetric } from '../pure/watch/problems';
import type { Lookout } from './lookout';

export interface ChosenPage {
  url: string;
  pageId: number | null;
  traffic: number;
  metric: TrafficMetric | null;
}

/** Conversion pages come first, but a pattern such as `/products/*` must leave room for the rest. */
const CONVERSION_SHARE = 0.2;
const ROWS_PER_INSERT = 1000;

const keyOf = (url: string): string => identityOf(parsePageAddress(url, '')!, () => true);

export const homeOf = (site: Site): string => resolveAddress(site.url) ?? site.url;

/** The home page, conversion pages, then the rest by traffic. The data keeps no scheme or `www.`, so `origin` gives them. */
export async function valuablePages(site: Site, origin: string, limit: number): Promise<ChosenPage[]> {
  const data = await loadTraffic(site, 'clicks');
  const home: ChosenPage = { url: origin + new URL(homeOf(site)).pathname, pageId: null, traffic: 0, metric: null };
  if (!data) return [home];
  const [isVanity, isConversion] = [compilePatterns(site.vanityFilters), compilePatterns(site.conversionPages)];
  // A hash route is not sent to the server.
  const pages = data.pages.filter((page) => !isVanity(page) && !/#[/!]/.test(page.spellings[0]!));
  const converting = pages.filter(isConversion).slice(0, Math.ceil(limit * CONVERSION_SHARE));
  const homeKey = keyOf(home.url);
  const chosen = new Map([[homeKey, home]]);
  for (const { id, host, spellings, traffic } of [...converting, ...pages]) {
    const start = host === site.host ? origin : `${new URL(origin).protocol}//${host}`;
    const url = linkAddress(start + literalPath(spellings.at(-1)!));
    if (!url) continue;
    const key = keyOf(url);
    if (key === homeKey ? chosen.get(key) === home : chosen.size < limit && !chosen.has(key))
      chosen.set(key, { url, pageId: id, traffic: (traffic * 30) / lengthInDays(data.period), metric: data.metric });
  }
  return [...chosen.values()];
}

/** Until a site has traffic data, what its home page links to and its sitemap lists stands in for what is valuable. */
async function prominentUrls(site: Site, { visitor }: Lookout): Promise<string[]> {
  try {
    const opening = await findStart(homeOf(site), visitor);
    const { urls } = await findSitemapUrls(opening, visitor);
    const [scope, isVanity] = [scopeOf(site), compilePatterns(site.vanityFilters)];
    return [...opening.reading.links.map(({ url }) => url), ...urls].filter(
      (url) => belongsTo(scope, parsePageAddress(url, '')!) && !isFile(url) && !isVanity(addressed(url, site.host)),
    );
  } catch (error) {
    if (error instanceof AppError || error instanceof FetchError) return [];
    throw error;
  }
}

export async function choosePages(db: Database, site: Site, lookout: Lookout, limit: number): Promise<ChosenPage[]> {
  const { lastUrl } = await lookout.look(homeOf(site));
  const { origin } = new URL(hostOf(lastUrl) === site.host ? lastUrl : homeOf(site));
  const valuable = await valuablePages(site, origin, limit);
  if (valuable.some(({ metric }) => metric)) return valuable;
  // Those already watched stay, or a page would be dropped just when it vanishes from the sitemap.
  const earlier = await db
    .select({ url: watchedPages.url })
    .from(watchedPages)
    .where(sql`${watchedPages.siteId} = ${site.id} and ${watchedPages.rank} is not null`)
    .orderBy(watchedPages.rank);
  const urls = [valuable[0]!.url, ...earlier.map(({ url }) => url), ...(await prominentUrls(site, lookout))];
  const distinct = [...Map.groupBy(urls, keyOf).values()].slice(0, limit);
  return distinct.map(([url]) => ({ url: url!, pageId: null, traffic: 0, metric: null }));
}

/** Makes these the watched pages. One with an open flag stays too, in place of the last, so that its recovery is seen. */
export async function storeChoice(db: Database, site: Site, chosen: ChosenPage[], limit: number): Promise<void> {
  const { url, pageId, traffic, metric, siteId } = watchedPages;
  const isFlagged = sql<boolean>`exists (select from page_problems where watched_page_id = watched_pages.id and priority is not null and not is_intended)`;
  const known = await db
    .select({ url, pageId, traffic, metric, isFlagged })
    .from(watchedPages)
    .where(eq(siteId, site.id))
    .orderBy(watchedPages.rank);
  const byKey = new Map(known.map((page) => [keyOf(page.url), page]));
  const keys = new Set(chosen.map((page) => keyOf(page.url)));
  const scope = scopeOf(site);
  const kept = known
    .filter((page) => page.isFlagged && !keys.has(keyOf(page.url)) && belongsTo(scope, parsePageAddress(page.url, '')!))
    .slice(0, Math.floor(limit / 2));
  const rows = [...chosen.slice(0, limit - kept.length), ...kept].map((page, rank) => ({
    siteId: site.id,
    url: byKey.get(keyOf(page.url))?.url ?? page.url,
    pageId: page.pageId,
    traffic: page.traffic,
    metric: page.metric,
    rank,
  }));
  await db.update(watchedPages).set({ rank: null, sighting: null }).where(eq(siteId, site.id));
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
    await db
      .insert(watchedPages)
      .values(rows.slice(start, start + ROWS_PER_INSERT))
      .onConflictDoUpdate({
        target: [siteId, url],
        set: {
          pageId: sql`excluded.page_id`,
          traffic: sql`excluded.traffic`,
          metric: sql`excluded.metric`,
          rank: sql`excluded.rank`,
        },
      });
  // A page that comes back starts afresh, or all that changed meanwhile would be dated to that day.
  const isDropped = sql`${siteId} = ${site.id} and ${watchedPages.rank} is null`;
  await db.execute(
    sql`delete from page_problems where watched_page_id in (select id from watched_pages where ${isDropped})`,
  );
  await db
    .delete(watchedPages)
    .where(sql`${isDropped} and not exists (select from page_changes where watched_page_id = watched_pages.id)`);
  await db.update(watchedPages).set({ reading: null, readAt: null, memory: null, obstacle: null }).where(isDropped);
}
