import type { Note } from '@/lib/analysis/notes';
import type { SearchRow } from '@/lib/services/google/search-console';

/** Documented, for one day of any grouping. */
export const DAILY_ROW_CAP = 50_000;

/** Undocumented: users report that a day grouped by query, and not by page, stops here or one row short. */
export const DAILY_QUERY_CAP = 5000;

export function stopsAtQueryCap(rowCount: number): boolean {
  return rowCount === DAILY_QUERY_CAP || rowCount === DAILY_QUERY_CAP - 1;
}

export const queriesCapped: Note = {
  code: 'capped',
  message:
    'On some days Search Console listed only its top 5,000 queries. Others were filled in from its query-and-page rows, so their impressions may be low and the smallest may be missing. Site totals are complete.',
};

/**
 * The queries that a capped list lacks, from the same day's query-and-page rows. Clicks add up over pages. Impressions
 * do not, since one search can show several pages: the largest is a floor, and only a lone page gives the position.
 * The page is the last key, and the keys before it are those of the list.
 */
export function queriesBeyondCap(listed: SearchRow[], queryPages: SearchRow[], hasEveryPage: boolean): SearchRow[] {
  const known = new Set(listed.map(({ keys }) => keys!.join('\n')));
  const withoutPage = ({ keys }: SearchRow): string => keys!.slice(0, -1).join('\n');
  const unlisted = queryPages.filter((row) => !known.has(withoutPage(row)));
  return [...Map.groupBy(unlisted, withoutPage).values()].map((rows) => ({
    keys: rows[0]!.keys!.slice(0, -1),
    clicks: rows.reduce((sum, { clicks }) => sum + (clicks ?? 0), 0),
    impressions: rows.reduce((most, { impressions }) => Math.max(most, impressions ?? 0), 0),
    position: hasEveryPage && rows.length === 1 ? rows[0]!.position : null,
  }));
}
