import { hasAny, type Columns } from '../fields';
import type { TableKind } from '../types';

function searchKind(columns: Columns): TableKind | null {
  const hasPage = hasAny(columns, 'page', 'landingPage');
  if (hasAny(columns, 'appearance')) return 'searchAppearance';
  if (hasAny(columns, 'query')) return hasPage ? 'searchQueryPages' : 'searchQueries';
  if (hasPage) return 'searchPages';
  if (hasAny(columns, 'device')) return 'searchDevices';
  if (hasAny(columns, 'country')) return 'searchCountries';
  return hasAny(columns, 'date', 'hour') ? 'searchSite' : null;
}

function analyticsKind(columns: Columns): TableKind {
  if (hasAny(columns, 'dateComparison')) return 'analyticsOther';
  if (hasAny(columns, 'page') && hasAny(columns, 'views')) return 'analyticsPages';
  if (hasAny(columns, 'landingPage')) return 'analyticsLandings';
  // One session shows in the row of every page, title or event that it touched.
  if (hasAny(columns, 'page', 'title', 'eventName')) return 'analyticsOther';
  if (hasAny(columns, 'sourceMedium', 'source') && hasAny(columns, 'sessions')) return 'analyticsSources';
  return 'analyticsSite';
}

/** What a table with these columns is. Null where they do not say. */
export function kindOf(columns: Columns): TableKind | null {
  const has = hasAny.bind(null, columns);
  if (has('filterName') && has('filterValue')) return 'searchFilters';
  // A crawler that is connected to Google adds clicks and sessions to its own columns.
  if (has('page') && !has('query') && has('statusCode', 'h1', 'metaDescription', 'wordCount')) return 'pages';
  const isSearch = has('clicks') && has('impressions');
  if (has('query') && has('volume', 'difficulty') && !isSearch) return 'keywords';
  if (has('views', 'sessions') && !(isSearch && has('position'))) return analyticsKind(columns);
  if (has('clicks', 'impressions')) return has('advertising') ? null : searchKind(columns);
  if (has('query')) return 'keywords';
  return has('page') && has('title') ? 'pages' : null;
}

export function isSearchKind(kind: TableKind): boolean {
  return kind.startsWith('search') && kind !== 'searchFilters';
}

/** Tables of traffic, as against lists of keywords, pages or filters. */
export function isTrafficKind(kind: TableKind): boolean {
  return isSearchKind(kind) || kind.startsWith('analytics');
}
