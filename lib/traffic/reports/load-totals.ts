import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compare, totalOf, type Compared, type PairSide, type Sums } from '@/lib/analysis/figures';
import { coverageOf, daysByMetric, sameDays, type CoverageByPart } from '@/lib/analysis/report';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import { coverageOfWindow, pageCoverage } from '@/lib/analysis/window';
import type { PageData } from './load-page-sums';
import { sumWindow, type WindowSums } from './window-sums';

export interface SiteTotals {
  totals: Compared;
  coverage: CoverageByPart;
  /** The dataset that best says where sessions came from. */
  referrals: WindowSums | null;
}

/** The first dataset that reports the figure, preferring one that is not filtered. */
function bestFor(name: keyof Sums, ...candidates: (WindowSums | null)[]): WindowSums | null {
  const reporting = candidates.filter((sums) => sums !== null && sums.total.current[name] !== null);
  return reporting.find((sums) => sums?.window.basis !== 'filtered') ?? reporting[0] ?? null;
}

/**
 * Search totals come from the site dataset alone. GA4's come from its site dataset where there is one, else from a
 * table whose rows do add up: views over pages, sessions over sources or landing pages.
 */
export async function loadTotals(
  db: Database,
  site: Site,
  { windows }: ReportPlan,
  pageData: PageData,
): Promise<SiteTotals> {
  const search = await sumWindow(db, site, windows.searchSite, []);
  const analytics = await sumWindow(db, site, windows.analyticsSite, []);
  const sources = await sumWindow(db, site, windows.analyticsSources, []);

  const views = bestFor('views', analytics, pageData.views);
  const sessions = bestFor('sessions', analytics, sources, pageData.landings);
  const referrals = bestFor('sourcedSessions', pageData.landings, sources);
  // A table of the same visits may state the revenue that the one with the sessions lacks.
  const visits = coverageOfWindow((sessions ?? views)?.window);
  const ofSameVisits = [sessions, analytics, sources, pageData.landings, pageData.views].filter((sums) =>
    sameDays(coverageOfWindow(sums?.window), visits),
  );
  const revenue = bestFor('revenue', ...ofSameVisits) ?? sessions ?? views;

  function sideTotal(side: PairSide): Sums {
    const {
      views: _views,
      aiSessions: _ai,
      sourcedSessions: _sourced,
      revenue: _revenue,
      ...bySession
    } = (sessions ?? views)?.total[side] ?? totalOf([]);
    const { aiSessions, sourcedSessions } = referrals?.total[side] ?? {};
    return totalOf([
      search?.total[side] ?? {},
      bySession,
      { views: views?.total[side].views, revenue: revenue?.total[side].revenue, aiSessions, sourcedSessions },
    ]);
  }

  const coverage = {
    siteSearch: coverageOfWindow(search?.window),
    siteViews: coverageOfWindow(views?.window),
    siteSessions: coverageOfWindow(sessions?.window),
    referrals: coverageOfWindow(referrals?.window),
    ...pageCoverage(windows),
  };
  const days = daysByMetric((metric) => coverageOf(coverage, metric, 'site'));
  return { totals: compare(sideTotal('current'), sideTotal('previous'), days), coverage, referrals };
}
