import { normalizeHost } from '@/lib/analysis/urls';
import type { AnalyticsSummary } from '@/lib/services/google/analytics-admin';

export interface SearchProperty {
  property: string;
  /** Why it cannot be chosen, if it cannot. */
  unavailable: string | null;
}

export interface AnalyticsProperty extends AnalyticsSummary {
  /** Its web streams. A property may have none. */
  urls: string[];
}

export interface Pair {
  searchConsoleProperty: string | null;
  ga4PropertyId: string | null;
}

export interface SiteProposal extends Pair {
  name: string;
  url: string;
}

interface Place {
  url: string;
  host: string;
  /** Ends with a slash. */
  path: string;
}

function placeOf(given: string): Place | null {
  const address = given.replace(/^sc-domain:/, '');
  const url = URL.parse(address.includes('://') ? address : `https://${address}`);
  if (!url || !/^https?:$/.test(url.protocol) || !url.hostname.includes('.')) return null;
  const path = url.pathname.replace(/\/?$/, '/');
  return { url: url.origin + path.slice(0, -1), host: normalizeHost(url.host), path };
}

/** Zero for no fit. A property that holds exactly the site beats one that holds more, or only a part. */
function searchFit(site: Place, { property, unavailable }: SearchProperty): number {
  const place = placeOf(property);
  if (!place || unavailable) return 0;
  if (property.startsWith('sc-domain:')) {
    if (place.host === site.host) return site.path === '/' ? 9 : 3;
    return site.host.endsWith(`.${place.host}`) ? 2 : 0;
  }
  if (place.host !== site.host) return 0;
  if (place.path === site.path) return 5 + Number(place.url === site.url) + 2 * Number(property.startsWith('https:'));
  return site.path.startsWith(place.path) ? 3 : 1;
}

/** A stream's address decides. The name counts only for a property that gives no address. */
function analyticsFit(site: Place, { urls, name }: AnalyticsProperty): number {
  const streams = urls.flatMap((url) => placeOf(url) ?? []);
  if (streams.some(({ host, path }) => host === site.host && path === site.path)) return 4;
  if (streams.some(({ host }) => host === site.host)) return 3;
  // One stream usually measures a domain's subdomains too.
  if (streams.length > 0) return streams.some(({ host }) => site.host.endsWith(`.${host}`)) ? 1.5 : 0;
  const words = name.toLowerCase().split(/[^\p{L}\p{N}.-]+/u);
  if (words.some((word) => word.replace(/^www\./, '') === site.host)) return 2;
  const letters = (text: string): string => text.replace(/ga4|[^\p{L}\p{N}]/gu, '');
  return Number(letters(words.join('')) === letters(site.host.split('.')[0]!));
}

function best<Item>(items: Item[], fit: (item: Item) => number): Item | undefined {
  const fits = items.map(fit);
  return items[fits.indexOf(Math.max(1, ...fits))];
}

export function suggestPair(siteUrl: string, search: SearchProperty[], analytics: AnalyticsProperty[]): Pair {
  const site = placeOf(siteUrl);
  return {
    searchConsoleProperty: (site && best(search, (property) => searchFit(site, property))?.property) ?? null,
    ga4PropertyId: (site && best(analytics, (property) => analyticsFit(site, property))?.id) ?? null,
  };
}

/** The same for every spelling of an address. */
export function proposalName(url: string): string {
  const place = placeOf(url);
  return (place ? place.host + place.path.slice(0, -1) : url).slice(0, 100);
}

/** One site for each address that the properties name, however many of them spell it. */
export function proposeSites(search: SearchProperty[], analytics: AnalyticsProperty[]): SiteProposal[] {
  const addresses = [
    ...search.filter(({ unavailable }) => !unavailable).map(({ property }) => property),
    ...analytics.flatMap(({ urls }) => urls.slice(0, 1)),
  ];
  const places = addresses.flatMap((address) => placeOf(address) ?? []);
  return [...Map.groupBy(places, ({ url }) => proposalName(url))]
    .map(([name, spellings]) => {
      const { url } = spellings.find((place) => place.url.startsWith('https:')) ?? spellings[0]!;
      return { name, url, ...suggestPair(url, search, analytics) };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}
