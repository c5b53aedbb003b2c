import type { Period } from './periods';
import type { PageSums } from './report';
import { literalPath, splitSpelling } from './urls';

export interface OutsideLink {
  label: string;
  url: string;
}

export interface ConsoleSite {
  host: string;
  url?: string;
  /** The linked Search Console property. An export does not name its own. */
  property?: string | null;
}

export interface ConsoleView {
  period: Period;
  /** Opens the report as a comparison with this period. */
  previous?: Period | null;
  page?: Pick<PageSums, 'host' | 'spellings'>;
  query?: string;
  /** The tab to open. By default a page's queries, and otherwise pages. */
  breakdown?: 'query' | 'page' | 'country' | 'device' | 'date';
}

const CONSOLE = 'https://search.google.com/search-console';

/** Unlinked, a folder can only be a URL-prefix property, and a whole host is taken for a domain property. */
function propertyOf({ host, url, property }: ConsoleSite): string {
  if (property) return property;
  const address = URL.parse(url ?? '');
  const folder = address?.pathname.replace(/\/$/, '');
  return folder ? `${address!.origin}${folder}/` : `sc-domain:${host}`;
}

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Our page is all of Google's addresses for it: either scheme, with or without `www.`, a slash or parameters. */
function pageExpression({ host, spellings }: NonNullable<ConsoleView['page']>): string {
  const spelling = spellings[0] ?? '/';
  const [path, suffix] = splitSpelling(spelling);
  const escaped = encodeURI(literalPath(spelling).toWellFormed()).replaceAll('%25', '%');
  const forms = [...new Set([spelling, escaped])].map((form) => literal(suffix ? form : form.replace(/\/$/, '')));
  const address = forms.length > 1 ? `(${forms.join('|')})` : forms[0];
  // The home page's parameters are often other pages, as in `/?p=11`.
  const rest = suffix ? '([&#]|$)' : path === '/' ? '/?(#|$)' : '/?([?#]|$)';
  return `^https?://(www\\.)?${literal(host)}${address}${rest}`;
}

function address(path: string, parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${encodeURIComponent(value.toWellFormed())}`,
  );
  // Brackets would end a Markdown link early.
  return `${CONSOLE}/${path}?${given.join('&')}`.replaceAll('(', '%28').replaceAll(')', '%29');
}

/** Search Console's performance report for web search, narrowed to a page or a query. Google does not document these addresses. */
export function searchConsoleUrl(site: ConsoleSite, { period, previous, page, query, breakdown }: ConsoleView): string {
  const compact = (date?: string): string | undefined => date?.replaceAll('-', '');
  return address('performance/search-analytics', {
    resource_id: propertyOf(site),
    start_date: compact(period.start),
    end_date: compact(period.end),
    compare_start_date: compact(previous?.start),
    compare_end_date: compact(previous?.end),
    page: page && `~${pageExpression(page)}`,
    query: query && `!${query}`,
    breakdown: breakdown ?? (page && !query ? 'query' : 'page'),
    metrics: 'CLICKS,IMPRESSIONS,CTR,POSITION',
  });
}

export function securityIssuesUrl(site: ConsoleSite): string {
  return address('security-issues', { resource_id: propertyOf(site) });
}
