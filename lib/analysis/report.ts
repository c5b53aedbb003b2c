import {
  isCount,
  metrics,
  type Compared,
  type DayCounts,
  type DaysByMetric,
  type Metric,
  type SumsPair,
} from './figures';
import type { Filter } from './filter';
import type { Note } from './notes';
import type { Comparison, Period } from './periods';
import type { Basis, Surface } from './slices';

export interface ClusterDefinition {
  id: string;
  name: string;
  patterns: string[];
}

/** Another address that is read as a page: an old one, its index file, or its path in another letter case. */
export interface PageAlias {
  host: string;
  spellings: string[];
}

export interface PageSums extends SumsPair {
  id: number;
  host: string;
  /** `/a`, `/a/` or both, as the data spelled it, with any parameters or route that name the page. */
  spellings: string[];
  aliases?: PageAlias[];
}

/** The days behind a group of figures. */
export interface Coverage extends Period {
  previous: Period | null;
  basis: Basis;
  filter: string;
  /** The days of the period that count in no figure: they, or their counterparts, are missing. Absent where none are. */
  leftOut?: string[];
  /** The days behind the two sums. Absent where there are as many on both sides. */
  days?: DayCounts;
}

/** `site…` parts feed the totals, `page…` parts the cluster and page rows. Null where nothing is stored. */
export type CoverageByPart = Record<
  'siteSearch' | 'siteViews' | 'siteSessions' | 'referrals' | 'pageSearch' | 'pageViews' | 'pageSessions',
  Coverage | null
>;

export interface GroupRow extends Compared {
  pages: number;
  /** How many times an assistant’s answer cited one of its pages. Absent where the report has no `citations`. */
  aiCitations?: number;
}

export type ClusterRow = ClusterDefinition & GroupRow;

export const additiveMetrics = ['views', 'sessions', 'impressions', 'clicks', 'keyEvents', 'revenue'] as const;

export type AdditiveFigures = Record<(typeof additiveMetrics)[number], number | null>;

/** For each count: the clusters, less `overlap`, plus the unclustered pages, plus `unlisted`, make the site total. */
export interface Reconciliation {
  /** Counted again for each further cluster that a page is in. */
  overlap: AdditiveFigures & { pages: number };
  /** Withheld by Google or cut off by an export. Negative where Google counts more by page than by site. */
  unlisted: AdditiveFigures;
}

export interface QueryGroupRow extends Compared {
  /** Null, like its figures, where no stored queries answer for the period. */
  queries: number | null;
}

export type QueryClusterRow = ClusterDefinition & QueryGroupRow;

/** For each count: the query clusters, less `overlap`, plus `unclustered`, make `listed`. With `unlisted`, the site total. */
export interface QueryReconciliation {
  coverage: Coverage;
  listed: QueryGroupRow;
  unclustered: QueryGroupRow;
  /** Counted again for each further cluster that a query is in. */
  overlap: Record<'queries' | 'clicks' | 'impressions', number | null>;
  /** Withheld by Google or cut off by an export. Null where the site total is of other days. */
  unlisted: Record<'clicks' | 'impressions', number | null>;
  notes: Note[];
}

export interface SourceRow extends Compared {
  name: string;
}

export interface ConversionRow extends Compared {
  path: string;
  pageIds: number[];
  sources: SourceRow[];
}

export interface Report extends Period {
  comparison: Comparison;
  /** Whose figures these are. Absent for Google web search and GA4. */
  surfaces?: Surface[];
  /** What the figures are narrowed to. Absent for all of the site's traffic. */
  filter?: Filter;
  /** The ISO code of the currency of `revenue`. Null where no source has said. */
  currency: string | null;
  coverage: CoverageByPart;
  totals: Compared;
  /** The last four weeks or whole month of site-wide search against the one before, where the report's own period has no comparison. */
  recent: (Compared & { coverage: Coverage }) | null;
  clusters: ClusterRow[];
  unclustered: GroupRow;
  reconciliation: Reconciliation;
  queryClusters: QueryClusterRow[];
  /** Absent without query clusters, and where no stored queries answer for the period. */
  queryReconciliation?: QueryReconciliation;
  assistants: SourceRow[];
  /** The answers behind `aiCitations`. Absent without answers whose sources are known, and in older snapshots. */
  citations?: Period & { answers: number; total: number; overlap: number };
  conversionPages: ConversionRow[];
  vanityFilters: string[];
  notes: Note[];
}

/** Which part of the coverage a metric's period comes from. */
export function coverageOf(coverage: Partial<CoverageByPart>, metric: Metric, level: 'site' | 'page'): Coverage | null {
  const part = (name: 'Search' | 'Views' | 'Sessions'): Coverage | null => coverage[`${level}${name}`] ?? null;
  if (metric === 'views') return part('Views');
  if (metric === 'keyEvents' || metric === 'revenue') return part('Sessions') ?? part('Views');
  if (metric === 'sessions' || metric === 'bounceRate') return part('Sessions');
  if (metric === 'aiSessions' || metric === 'aiReferralShare')
    return level === 'site' ? (coverage.referrals ?? null) : part('Sessions');
  return part('Search');
}

/** For `Compared.days`. */
export function daysByMetric(coverageFor: (metric: Metric) => Coverage | null): DaysByMetric | undefined {
  const unequal = metrics.filter((metric) => isCount(metric) && coverageFor(metric)?.days);
  return unequal.length > 0
    ? Object.fromEntries(unequal.map((metric) => [metric, coverageFor(metric)!.days]))
    : undefined;
}

/** True where two groups of figures describe the same traffic, so that one may be set against the other. */
export function sameCoverage(a: Coverage | null, b: Coverage | null): boolean {
  return a !== null && b !== null && a.start === b.start && a.end === b.end && a.filter === b.filter;
}

/** True where they also leave out the same days, so that one may be taken from the other. */
export function sameDays(a: Coverage | null, b: Coverage | null): boolean {
  return sameCoverage(a, b) && String(a!.leftOut) === String(b!.leftOut);
}

/** How a page is shown: its path, after its host where that is not the site's own. */
export function pageLabel(page: Pick<PageSums, 'host' | 'spellings'>, siteHost: string): string {
  return `${page.host === siteHost ? '' : page.host}${page.spellings.at(-1)}`;
}
