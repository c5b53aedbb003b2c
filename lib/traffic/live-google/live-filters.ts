import { iso31661Alpha2ToAlpha3 } from 'iso-3166/1-a2-to-1-a3.js';
import { z } from 'zod';
import { ORGANIC_SEARCH, sameName, type Filter } from '@/lib/analysis/filter';
import type { ReportFilter } from '@/lib/services/google/analytics-data';
import type { RowFilter, SearchQuery } from '@/lib/services/google/search-console';
import { filterFields } from '@/lib/traffic/filters/filter-input';

export const liveFilterFields = { ...filterFields, cluster: z.string().optional() };

/** Google knows neither the site's brand nor its clusters nor Bing's figures, and spells addresses differently than paths are stored. */
const isOurs = ({ brand, cluster, pageMatch, provider }: Filter): boolean =>
  provider === 'bing' || [brand, cluster, pageMatch].some((part) => part !== undefined);

export type SearchTerms = Pick<SearchQuery, 'type' | 'filters'>;

/** The filter in Search Console's terms. Null where it has none for it. */
export function searchTermsOf(filter: Filter): SearchTerms | null {
  const { country, device, searchType: type, queryMatch, channel } = filter;
  if (isOurs(filter) || type === 'other' || (channel && !sameName(channel, ORGANIC_SEARCH))) return null;
  const filters: RowFilter[] = [];
  if (country) {
    const expression = (iso31661Alpha2ToAlpha3[country] ?? 'XKK').toLowerCase();
    filters.push({ dimension: 'country', operator: 'equals', expression });
  }
  if (device) filters.push({ dimension: 'device', operator: 'equals', expression: device.toUpperCase() });
  if (queryMatch) filters.push({ dimension: 'query', operator: 'includingRegex', expression: queryMatch });
  return { ...(type && { type }), ...(filters.length > 0 && { filters }) };
}

/** The conditions that GA4 must apply. Null where it has none for the filter. */
export function ga4TermsOf(filter: Filter): ReportFilter[] | null {
  const { country, device, channel, searchType = 'web', queryMatch } = filter;
  if (isOurs(filter) || queryMatch || searchType !== 'web') return null;
  const wanted = {
    countryId: country,
    deviceCategory: device,
    sessionDefaultChannelGroup: channel?.replaceAll('_', ' '),
  };
  return Object.entries(wanted).flatMap(([fieldName, value]) =>
    value ? { filter: { fieldName, stringFilter: { matchType: 'EXACT', value } } } : [],
  );
}
