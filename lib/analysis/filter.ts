import type { Device } from './segments';
import type { SearchType } from './slices';

export const searchEngines = ['google', 'bing'] as const;

export type SearchEngine = (typeof searchEngines)[number];

export const engineLabels: Record<SearchEngine, string> = { google: 'Google', bing: 'Bing' };

/** The part of a site's traffic that a view shows. All that is given must hold. */
export interface Filter {
  /** A two-letter ISO code. */
  country?: string;
  device?: Device;
  /** Whose search figures. Bing's come from files. */
  provider?: SearchEngine;
  searchType?: SearchType;
  /** Only searches for the brand, or only the others. */
  brand?: boolean;
  /** A cluster's id, or `unclustered`. */
  cluster?: string;
  /** RE2, searched for in the path. */
  pageMatch?: string;
  /** RE2, searched for in the query. */
  queryMatch?: string;
  /** GA4's channel group. */
  channel?: string;
}

export const filterNames = [
  'country',
  'device',
  'provider',
  'searchType',
  'brand',
  'cluster',
  'pageMatch',
  'queryMatch',
  'channel',
] as const satisfies (keyof Filter)[];

export type FilterName = (typeof filterNames)[number];

/** The filter among other arguments, without what is not given. */
export function filterIn<Given extends Partial<Record<FilterName, unknown>>>(
  given: Given,
): Pick<Given, FilterName & keyof Given> {
  const entries = filterNames.flatMap((name) => (given[name] === undefined ? [] : [[name, given[name]]]));
  return Object.fromEntries(entries);
}

export function isFiltered(filter: Filter): boolean {
  return filterNames.some((name) => filter[name] !== undefined);
}

export const ORGANIC_SEARCH = 'Organic Search';

/** `organic_search` and `Organic Search` are one channel. */
export function sameName(a: string, b: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return plain(a) === plain(b);
}

const regions = new Intl.DisplayNames('en', { type: 'region' });

export const countryLabel = (code: string): string => regions.of(code) ?? code;

export const deviceLabel = (device: string): string => device.slice(0, 1).toUpperCase() + device.slice(1);
