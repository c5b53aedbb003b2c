import { domainToUnicode } from 'node:url';
import { addByHost, type HostHits } from '@/lib/analysis/left-out';
import type { Note } from '@/lib/analysis/notes';
import { addDays, type Period } from '@/lib/analysis/periods';
import { belongsTo, judgeHost, scopeLabel, type SiteScope } from '@/lib/analysis/site-scope';
import { parsePageAddress } from '@/lib/analysis/urls';
import { searchConsoleClient, type PageFilter, type SearchRow } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { dateIn, oldestKeptDay, PACIFIC } from '../calendar';

const MAX_EXPRESSION_LENGTH = 4096;
const SURVEYED_PAGES = 25_000;

/** A filter changes how every impression is counted, which is a worse error than a trace of a preview in the totals. */
const TOLERATED_PREVIEWS = 0.01;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const anyOf = (choices: string[]): string => `(?:${[...new Set(choices)].join('|')})`;
const anyHost = (hosts: string[]): string =>
  anyOf(hosts.flatMap((host) => [host, domainToUnicode(host) || host]).map(escaped));

function inAnyCase(text: string): string {
  return escaped(text).replace(/\p{L}/gu, (letter) => {
    const cases = [...new Set([letter, letter.toLowerCase(), letter.toUpperCase()])];
    return cases.length > 1 ? `[${cases.filter(({ length }) => length === letter.length).join('')}]` : letter;
  });
}

/** Every spelling of the addresses on some hosts, or in one folder of them. */
function addressesOn(hosts: string, folder = ''): string {
  const path = folder && anyOf([folder, encodeURI(folder)].map(inAnyCase));
  return `^https?://(?:www\\.)?${hosts}(?::80|:443)?${path}(?:[/?#]|$)`;
}

const ownAddresses = ({ host, folder }: SiteScope): string => addressesOn(anyHost([host]), folder);

function filtersFor(scope: SiteScope, outside: HostHits[]): PageFilter[] {
  const including = [
    ownAddresses(scope),
    ...(scope.folder ? [] : [addressesOn(`[^/?#]+\\.${anyHost([scope.host])}`)]),
    ...(scope.includedHosts.length > 0 ? [addressesOn(anyHost(scope.includedHosts))] : []),
  ];
  const unwanted = [...new Set([...outside.map(({ host }) => host), ...scope.excludedHosts])].filter(
    (host) => !scope.folder && host.endsWith(`.${scope.host}`),
  );
  // The smallest go first.
  while (addressesOn(anyHost(unwanted)).length > MAX_EXPRESSION_LENGTH) unwanted.pop();
  const excluding: PageFilter = { operator: 'excludingRegex', expression: addressesOn(anyHost(unwanted)) };
  return [{ operator: 'includingRegex', expression: including.join('|') }, ...(unwanted.length > 0 ? [excluding] : [])];
}

async function pagesElsewhere(send: Send, property: string, scope: SiteScope, days: Period): Promise<SearchRow[]> {
  const client = searchConsoleClient(send, property, [{ operator: 'excludingRegex', expression: ownAddresses(scope) }]);
  return (await client.query({ startDate: days.start, endDate: days.end, dimensions: ['page'] }, SURVEYED_PAGES)).rows;
}

function hitsOutside(scope: SiteScope, pages: SearchRow[]): HostHits[] {
  return addByHost(
    pages.flatMap(({ keys, clicks, impressions }) => {
      const address = parsePageAddress(keys?.[0] ?? '', scope.host);
      if (!address || belongsTo(scope, address)) return [];
      return { host: address.host, clicks: clicks ?? 0, impressions: address.fragment ? 0 : (impressions ?? 0) };
    }),
  );
}

/** What the property has on these days that is no part of the site. */
export async function findLeftOut(send: Send, property: string, scope: SiteScope, days: Period): Promise<HostHits[]> {
  return hitsOutside(scope, await pagesElsewhere(send, property, scope, days));
}

export interface SearchNarrowing {
  /** None where the property holds nothing but the site, so that totals stay the ones that Search Console shows. */
  filters: PageFilter[];
  outside: HostHits[];
}

export async function narrowSearchProperty(send: Send, property: string, scope: SiteScope): Promise<SearchNarrowing> {
  const isDomain = property.startsWith('sc-domain:');
  const root = parsePageAddress(property.replace(/^sc-domain:/, 'https://'), scope.host);
  const isInside = root !== null && belongsTo(scope, root);
  if (isInside && !isDomain) return { filters: [], outside: [] };

  const today = dateIn(PACIFIC, Date.now());
  const kept = { start: oldestKeptDay(today), end: addDays(today, -1) };
  const pages = await pagesElsewhere(send, property, scope, kept);
  const outside = hitsOutside(scope, pages);
  const narrowed = { filters: filtersFor(scope, outside), outside };
  if (outside.length === 0) return !isInside && pages.length >= SURVEYED_PAGES ? narrowed : { filters: [], outside };
  if (outside.some(({ host }) => judgeHost(scope, host) !== 'preview')) return narrowed;

  const everything = { startDate: kept.start, endDate: kept.end, dimensions: [] };
  const [whole] = (await searchConsoleClient(send, property).query(everything, 1)).rows;
  const isTrace = (['clicks', 'impressions'] as const).every(
    (metric) => outside.reduce((sum, hits) => sum + hits[metric]!, 0) <= (whole?.[metric] ?? 0) * TOLERATED_PREVIEWS,
  );
  return isTrace ? { filters: [], outside } : narrowed;
}

export function narrowedNote(scope: SiteScope): Note {
  return {
    code: 'counted_by_page',
    message: `The Search Console property holds more than ${scopeLabel(scope)}, so it is filtered by page. As with a page filter in Search Console, a search that shows two of the site’s pages is two impressions, and queries, countries and devices can add up to less than the total.`,
  };
}
