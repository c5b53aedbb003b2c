import { sql } from 'drizzle-orm';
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

export const keyOf = (url: string): string => identityOf(parsePageAddress(url, '')!, () => true);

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
  const home = await lookout.look(homeOf(site));
  const end = ('answer' in home && home.answer.redirect?.to) || home.lastUrl;
  const { origin } = new URL(hostOf(end) === site.host ? end : home.lastUrl);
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
