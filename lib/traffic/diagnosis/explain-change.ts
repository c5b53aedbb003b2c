import {
  clickChange,
  explainUnits,
  partsOf,
  wholeParts,
  type Contribution,
  type Parts,
  type Unit,
} from '@/lib/traffic/pure/diagnosis/causes';
import { isFeed, isOfGoogleWeb } from '@/lib/analysis/surfaces';
import type { DataLevel, Diagnosis, Driver } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { driverOf, driversBy, leading, type Unnamed } from '@/lib/traffic/pure/diagnosis/drivers';
import { largestLosses } from '@/lib/traffic/pure/diagnosis/losses';
import type { SumsPair } from '@/lib/analysis/figures';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { splittingFaults } from '@/lib/analysis/reporting-faults';
import { assignPages } from '@/lib/analysis/roll-up';
import { sum } from '@/lib/analysis/statistics';
import { samePeriods, type Window } from '@/lib/analysis/window';
import { loadTerms } from '@/lib/data/facts/load-names';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import { brandMatcher } from './brand';
import { loadClickedUnits, traceableIn, unitOfSums } from './load-units';
import { namedLosses } from './named-losses';
import type { SearchEvidence } from './search-evidence';

export interface Explanation {
  level: DataLevel;
  /** False where the whole change is left in the remainder. */
  isSplit: boolean;
  parts: Parts;
  drivers: Diagnosis['drivers'];
  losses: Diagnosis['losses'];
}

/** Finer data that accounts for less of the clicks than this would leave nearly everything as "withheld". */
const MIN_COVERAGE = 0.2;

const clicksIn = (units: Unit[]): number =>
  sum(units.map(({ before, now }) => (before?.clicks ?? 0) + (now?.clicks ?? 0)));

/** The scope's units at each level that covers the same two periods, finest first. */
async function unitsByLevel(
  evidence: SearchEvidence,
  filter: FactFilter,
  window: Window,
  pages: PageSums[],
): Promise<Record<Exclude<DataLevel, 'total'>, Unit[]>> {
  const { db, site, plan, queryPages } = evidence;
  const covers = (other: Window | undefined): other is Window =>
    samePeriods(other, window) && other.filter === window.filter;
  const { searchQueryPages, searchQueries, searchPages } = plan.windows;
  const pageIds = filter.pageIds && new Set(filter.pageIds);
  const termIds = filter.termIds && new Set(filter.termIds);
  const isInScope = (unit: Unit): boolean =>
    (!pageIds || pageIds.has(unit.pageId ?? -1)) && (!termIds || termIds.has(unit.queryId ?? -1));
  const finest = covers(searchQueryPages) ? queryPages.filter(isInScope) : [];
  return {
    query_page: finest,
    query:
      finest.length === 0 && !pageIds && covers(searchQueries)
        ? await loadClickedUnits(db, site, searchQueries, filter)
        : [],
    page:
      !filter.termIds && covers(searchPages)
        ? pages.map((page) => unitOfSums(page, page.id)).filter(traceableIn(searchPages))
        : [],
  };
}

/** What each page's own change leaves over, after its queries, is what Google withheld on that page. */
function withheldByPage(pageUnits: Unit[], queryPages: Unit[]): Contribution[] {
  const byPage = Map.groupBy(queryPages, (unit) => unit.pageId);
  return pageUnits.map((unit) => ({
    queryId: null,
    pageId: unit.pageId,
    parts: partsOf({ withheld: clickChange([unit]) - clickChange(byPage.get(unit.pageId) ?? []) }),
  }));
}

const named = <Key>({ key, ...figures }: Unnamed<Key>, name: string): Driver => ({ id: String(key), name, ...figures });

function pageDrivers(
  { site, clusters, pages }: SearchEvidence,
  contributions: Contribution[],
): Pick<Diagnosis['drivers'], 'clusters' | 'pages'> {
  const byId = new Map(pages.map((page) => [page.id, page]));
  const byPage = driversBy(contributions, ({ pageId }) => (byId.has(pageId ?? -1) ? pageId : null)).map((driver) => ({
    ...driver,
    page: byId.get(driver.key)!,
  }));
  const { members, rest } = assignPages(
    byPage.map((driver) => ({ ...driver.page, ...driver })),
    clusters,
  );
  const groups = [
    ...clusters.map((cluster, index) => ({ ...cluster, own: members[index]! })),
    { id: UNCLUSTERED, name: 'Unclustered', own: rest },
  ];
  return {
    clusters: leading(
      groups.map(({ id, name, own }) =>
        named(
          driverOf(
            id,
            own.map(({ parts }) => parts),
          ),
          name,
        ),
      ),
    ),
    pages: leading(byPage).map(({ page, ...driver }) => named(driver, pageLabel(page, site.host))),
  };
}

async function queryDrivers(
  { db, site }: SearchEvidence,
  contributions: Contribution[],
): Promise<Pick<Diagnosis['drivers'], 'queries' | 'brand'>> {
  const byQuery = driversBy(contributions, ({ queryId }) => queryId);
  if (byQuery.length === 0) return { queries: [], brand: [] };
  const texts = await loadTerms(
    db,
    site,
    byQuery.map(({ key }) => key),
  );
  const isBrand = brandMatcher(site);
  const sides = Map.groupBy(byQuery, ({ key }) => isBrand(texts.get(key) ?? ''));
  const side = (id: string, name: string, own: Unnamed<number>[] = []): Driver =>
    named(
      driverOf(
        id,
        own.map(({ parts }) => parts),
      ),
      name,
    );
  return {
    queries: leading(byQuery).map((driver) => named(driver, texts.get(driver.key) ?? '')),
    brand: [side('brand', 'Brand', sides.get(true)), side('non_brand', 'Non-brand', sides.get(false))],
  };
}

/** Splits a scope's change in clicks into causes, with the finest data that there is, and finds what is behind each. */
export async function explainChange(
  evidence: SearchEvidence,
  filter: FactFilter,
  window: Window,
  total: SumsPair,
  pages: PageSums[],
): Promise<Explanation> {
  const whole = unitOfSums(total, null);
  const units = { ...(await unitsByLevel(evidence, filter, window, pages)), total: [whole] };
  const isEnough = (own: Unit[]): boolean => own.length > 0 && clicksIn(own) >= clicksIn([whole]) * MIN_COVERAGE;
  const isOfFeed = window.slices.some(isFeed);
  const level =
    (['query_page', 'query', 'page'] as const).find((name) => !isOfFeed && isEnough(units[name])) ?? 'total';

  // When impressions were redefined, totals would show a collapse in demand that never happened.
  const isRedefined =
    isOfGoogleWeb(window.slices) &&
    splittingFaults(window.period, window.previous!.period).some(({ shape }) => shape === 'step');
  const isSplit = !isOfFeed && (level !== 'total' || !isRedefined);
  const contributions = isSplit ? explainUnits(units[level], evidence.curve) : [];
  const byPage =
    level === 'query_page'
      ? [...contributions, ...withheldByPage(units.page, units.query_page)]
      : explainUnits(units.page, evidence.curve);
  return {
    level,
    isSplit,
    parts: wholeParts(contributions, Math.round(clickChange([whole])) + 0),
    drivers: { ...pageDrivers(evidence, byPage), ...(await queryDrivers(evidence, contributions)) },
    losses: await namedLosses(evidence, {
      pages: largestLosses(units.page.length > 0 ? units.page : units.query_page, byPage, 'pageId'),
      queries: isSplit ? largestLosses(units[level], contributions, 'queryId') : [],
    }),
  };
}
