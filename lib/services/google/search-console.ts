import { searchconsole, type searchconsole_v1 } from 'googleapis/build/src/apis/searchconsole/index.js';
import type { SearchType } from '@/lib/analysis/slices';
import { googleOrigin } from './oauth';
import type { Send } from './session';

export type SearchRow = searchconsole_v1.Schema$ApiDataRow;

export interface RowFilter {
  dimension: 'country' | 'device' | 'query';
  operator: 'equals' | 'includingRegex';
  expression: string;
}

export interface SearchQuery {
  startDate: string;
  endDate: string;
  dimensions: ('date' | 'page' | 'query' | 'device' | 'country' | 'searchAppearance')[];
  filters?: RowFilter[];
  /** Web search unless given. */
  type?: Exclude<SearchType, 'other'>;
}

/** An RE2 expression that a page's whole address is searched for. */
export interface PageFilter {
  operator: 'includingRegex' | 'excludingRegex';
  expression: string;
}

export interface SearchResult {
  rows: SearchRow[];
  /** False where rows kept moving between pages, so that some were never seen. */
  isWhole: boolean;
}

export interface SearchConsoleClient {
  /** Every row of finalised data. With `maxRows`, no further page is read once there are that many. */
  query: (query: SearchQuery, maxRows?: number) => Promise<SearchResult>;
  /** The first day that Google is still working on, if it names one. */
  firstIncompleteDate: (startDate: string, endDate: string) => Promise<string | undefined>;
}

const PAGE_ROWS = 25_000;
const MAX_PASSES = 3;

export function searchConsoleApi(): searchconsole_v1.Searchconsole {
  return searchconsole({ version: 'v1', rootUrl: googleOrigin() });
}

export async function listSearchProperties(send: Send): Promise<{ property: string; isVerified: boolean }[]> {
  const { siteEntry = [] } = await send((options) => searchConsoleApi().sites.list({}, options));
  return siteEntry.flatMap(({ siteUrl, permissionLevel }) =>
    siteUrl ? [{ property: siteUrl, isVerified: !/unverified/i.test(permissionLevel ?? '') }] : [],
  );
}

/** With `pageFilters`, Google counts every figure by page, totals too. */
export function searchConsoleClient(send: Send, siteUrl: string, pageFilters: PageFilter[] = []): SearchConsoleClient {
  const { searchanalytics } = searchConsoleApi();
  function ask({
    filters: own = [],
    ...body
  }: searchconsole_v1.Schema$SearchAnalyticsQueryRequest & Pick<SearchQuery, 'filters'>) {
    const filters = [...pageFilters.map((filter) => ({ dimension: 'page', ...filter })), ...own];
    const shared = {
      type: 'web',
      ...(filters.length > 0 && { dimensionFilterGroups: [{ groupType: 'and', filters }] }),
    };
    return send((options) => searchanalytics.query({ siteUrl, requestBody: { ...shared, ...body } }, options));
  }
  let longestPage = 0;

  /** Adds one series of pages to `found`, and answers with the number of rows served. */
  async function readPages(query: SearchQuery, found: Map<string, SearchRow>, maxRows: number): Promise<number> {
    for (let startRow = 0; ;) {
      const { rows = [] } = await ask({ ...query, dataState: 'final', rowLimit: PAGE_ROWS, startRow });
      for (const row of rows) found.set(JSON.stringify(row.keys), row);
      startRow += rows.length;
      // Only an empty page marks the end, but one shorter than Google has shown it can serve spares asking for it.
      if (rows.length === 0 || rows.length < longestPage || startRow >= maxRows) return startRow;
      longestPage = rows.length;
    }
  }

  return {
    async query(query, maxRows = Infinity) {
      const found = new Map<string, SearchRow>();
      let isWhole = false;
      // Tied rows have no fixed order. For each that appears on two pages, another appeared on none.
      for (let pass = 0; pass < MAX_PASSES && !isWhole; pass++)
        isWhole = (await readPages(query, found, maxRows)) <= found.size;
      return { rows: [...found.values()], isWhole };
    },
    async firstIncompleteDate(startDate, endDate) {
      const answer = await ask({ startDate, endDate, dimensions: ['date'], dataState: 'all' });
      // Google's reference and its discovery document spell the field differently.
      const metadata: { firstIncompleteDate?: string | null; first_incomplete_date?: string } = answer.metadata ?? {};
      return metadata.firstIncompleteDate ?? metadata.first_incomplete_date;
    },
  };
}
