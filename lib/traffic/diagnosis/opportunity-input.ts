import { ranked } from '@/lib/analysis/ctr-curve';
import { atSameLength, figuresOf, totalOf } from '@/lib/analysis/figures';
import { addDays, lengthInDays } from '@/lib/analysis/periods';
import type { PageSums } from '@/lib/analysis/report';
import { windowFor } from '@/lib/analysis/report-plan';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { daysCovered } from '@/lib/analysis/slices';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { findMoves } from '@/lib/traffic/pure/diagnosis/moved-pages';
import type { OpportunityInput } from '@/lib/traffic/pure/opportunities/opportunity';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import { goneSince } from './gone-since';
import { loadRivalFacts } from './rival-facts';
import type { SearchEvidence } from './search-evidence';

/** A slow decline hides between neighbouring periods, so pages are also set against a quarter of a year earlier. */
const SLOW_DECAY_DAYS = 91;

async function earlierPeriods({
  db,
  site,
  slices,
  plan,
  pages,
  queryPages,
}: SearchEvidence): Promise<OpportunityInput['earlier']> {
  const window = plan.windows.searchPages;
  if (!window?.previous) return [];
  const compared = [{ end: window.previous.period.end, pages }];
  const range = {
    start: addDays(window.period.start, -SLOW_DECAY_DAYS),
    end: addDays(window.period.end, -SLOW_DECAY_DAYS),
  };
  const older = range.end < window.previous.period.start ? windowFor(slices, 'searchPages', range) : undefined;
  if (
    older?.basis === window.basis &&
    older.filter === window.filter &&
    daysCovered(older.slices) === lengthInDays(range)
  ) {
    compared.push({
      end: range.end,
      pages: (await loadPageSums(db, site, { ...plan, windows: { searchPages: { ...window, previous: older } } }))
        .pages,
    });
  }
  return compared.map(({ end, pages: own }) => {
    const moved = new Set(findMoves(own, queryPages).map(({ from }) => from));
    return { end, pages: own.filter((page) => !moved.has(page)) };
  });
}

export async function loadOpportunityInput(evidence: SearchEvidence): Promise<OpportunityInput> {
  const { db, site, plan, curve, moves } = evidence;
  const { searchQueries, searchQueryPages } = plan.windows;
  const texts = new Map(evidence.queries.map(({ id, query }) => [Number(id), query]));
  const pairs = await sumFacts(db, site, searchQueryPages?.slices ?? [], ['term', 'page'], {
    termIds: [...texts.keys()],
  });
  const queryPages = ranked(
    pairs.map((row) => {
      const { clicks, impressions, position } = figuresOf(totalOf([row]));
      return {
        clicks,
        impressions,
        position,
        queryId: row.termId!,
        query: texts.get(row.termId!)!,
        pageId: row.pageId ?? -1,
      };
    }),
  );
  const isVanity = vanityMatcher({
    vanityFilters: site.vanityFilters,
    conversionPages: site.conversionPages.map((path) => ({ path })),
  });
  const counted = (pages: PageSums[]): PageSums[] => pages.filter((page) => !isVanity(page));
  const hasHistory = Boolean((searchQueries ?? searchQueryPages)?.previous);
  const { retired, markets } = await loadRivalFacts(db, site, plan.windows, pairs);
  return {
    site,
    curve,
    pages: counted(evidence.pages),
    queries: ranked(evidence.queries).map(({ id, query, clicks, impressions, position, previous, days }) => ({
      queryId: Number(id),
      query,
      clicks,
      impressions,
      position,
      earlierImpressions: hasHistory ? atSameLength(previous?.impressions ?? 0, days?.impressions) : null,
    })),
    queryPages,
    brandQueries: ranked(evidence.brandQueries),
    earlier: (await earlierPeriods(evidence)).map(({ end, pages }) => ({ end, pages: counted(pages) })),
    movedPageIds: new Set([...(moves ?? []).map(({ from }) => from.id), ...retired, ...(await goneSince(evidence))]),
    markets,
  };
}
