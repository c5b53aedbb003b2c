import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { fitCtrCurve, ranked } from '@/lib/analysis/ctr-curve';
import type { Unit } from '@/lib/traffic/pure/diagnosis/causes';
import { findMoves, type Move } from '@/lib/traffic/pure/diagnosis/moved-pages';
import { figuresOf } from '@/lib/analysis/figures';
import type { ClusterDefinition, PageSums } from '@/lib/analysis/report';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import { loadClickedUnits } from './load-units';
import { loadSiteCurve, type SiteCurve } from './site-curve';

/** What one period's diagnoses and opportunities share, so that an analysis reads it once. */
export interface SearchEvidence extends SiteCurve {
  db: Database;
  site: Site;
  slices: Slice[];
  plan: ReportPlan;
  clusters: ClusterDefinition[];
  /** The country that a filter asks for. Its holidays then take the place of the site's. */
  country?: string;
  pages: PageSums[];
  /** Empty unless query-and-page data covers both periods. */
  queryPages: Unit[];
  /** Null unless page data covers both periods. */
  moves: Move[] | null;
}

export async function gatherEvidence(
  given: Pick<SearchEvidence, 'db' | 'site' | 'slices' | 'plan' | 'clusters' | 'country'> & { pages?: PageSums[] },
): Promise<SearchEvidence> {
  const { db, site, plan } = given;
  const { searchQueries, searchQueryPages, searchPages } = plan.windows;
  const pages = given.pages ?? (await loadPageSums(db, site, plan)).pages;
  const queryPages = searchQueryPages?.previous ? await loadClickedUnits(db, site, searchQueryPages) : [];
  const { curve, queries, brandQueries } = await loadSiteCurve(db, site, searchQueries ?? searchQueryPages);
  const pageRows = pages
    .filter((page) => page.spellings[0] !== '/')
    .flatMap((page) => [page.current, page.previous].map(figuresOf));
  return {
    ...given,
    pages,
    queries,
    brandQueries,
    queryPages,
    curve: queries.length > 0 ? curve : fitCtrCurve(ranked(pageRows)),
    moves: searchPages?.previous ? findMoves(pages, queryPages) : null,
  };
}

/** The newest day, if a file gave it. A sync stores finished days only. */
export function importedThrough(slices: Slice[]): string | null {
  const days = slices.filter((slice) => slice.start === slice.end && slice.dataset.startsWith('search'));
  const newest = days.reduce<Slice | undefined>(
    (a, b) => (!a || b.end > a.end || (b.end === a.end && b.origin === 'sync') ? b : a),
    undefined,
  );
  return newest?.origin === 'import' ? newest.end : null;
}
