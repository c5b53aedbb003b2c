import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { addDays } from '@/lib/analysis/periods';
import type { PageAlias } from '@/lib/analysis/report';
import { belongsTo, scopeLabel, scopeOf } from '@/lib/analysis/site-scope';
import { normalizeHost, parsePageAddress, splitOrigin } from '@/lib/analysis/urls';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { searchConsoleClient, type PageFilter } from '@/lib/services/google/search-console';
import { resolveAddress } from '../crawl/addresses';
import type { Inspector } from './inspector';

const LISTED_DAYS = 90;
const MAX_LISTED = 25_000;

/** Gives an address's page key, or null where it is no part of the site. */
export function keyWithin(site: Site): (address: string) => string | null {
  const scope = scopeOf(site);
  return (address) => {
    const parsed = parsePageAddress(address, site.host);
    return parsed && belongsTo(scope, parsed) ? pageKey(address, site.host) : null;
  };
}

export function outsideSite(site: Site): AppError {
  return new AppError('bad_input', `page: must be an address or a path of ${scopeLabel(scopeOf(site))}.`, {
    isOutsideSite: true,
  });
}

/** An address in the form that patterns are matched against. */
export function nameOf(url: string, site: Site): PageAlias {
  const { host, path, trailingSlash, suffix } = parsePageAddress(url, site.host)!;
  return { host, spellings: [`${path}${trailingSlash ? '/' : ''}${suffix}`] };
}

export interface ListedPage {
  url: string;
  clicks: number;
  impressions: number;
}

/**
 * The site's pages as Google spells them, by key. Stored figures keep neither the scheme nor `www.`, and asking about
 * the wrong one would call an indexed page unknown.
 */
export async function listedPages(
  { site, send, property }: Inspector,
  filters: PageFilter[],
): Promise<Map<string, ListedPage>> {
  const { rows } = await searchConsoleClient(send, property, filters).query(
    { startDate: addDays(today(), -LISTED_DAYS), endDate: today(), dimensions: ['page'] },
    MAX_LISTED,
  );
  const keyOf = keyWithin(site);
  const listed = new Map<string, ListedPage>();
  for (const { keys, clicks, impressions } of rows) {
    const [url, key] = [resolveAddress(keys?.[0] ?? ''), keyOf(keys?.[0] ?? '')];
    // An app's hash routes are all one address to Google's index.
    if (!url || !key || key !== keyOf(url)) continue;
    if ((impressions ?? 0) > (listed.get(key)?.impressions ?? -1))
      listed.set(key, { url, clicks: clicks ?? 0, impressions: impressions ?? 0 });
  }
  return listed;
}

/** Where Google lists no spelling of a page: on the scheme and host of the site's own address. */
export function likelyAddress(address: string, site: Site): string | null {
  const url = URL.parse(address, site.url);
  const isOwnHost = url && parsePageAddress(url.href, site.host)?.host === site.host;
  return url && resolveAddress(isOwnHost ? new URL(site.url).origin + url.pathname + url.search : url.href);
}

/** What a person typed, be it `/a`, `a`, `example.com/a` or a whole address. Null where it is no web address. */
export function wholeAddress(typed: string, site: Site): string | null {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(typed)) return resolveAddress(typed);
  const { origin, protocol } = new URL(site.url);
  const hasHost = splitOrigin(typed) !== null || normalizeHost(typed) === site.host;
  return resolveAddress(hasHost ? `${protocol}//${typed}` : `${origin}/${typed.replace(/^\//, '')}`);
}
