import { seriesOf, type DailyFigures } from '@/lib/traffic/pure/anomalies/daily-series';
import { notesInWordsOf } from '@/lib/analysis/surface-names';
import { isOfGoogleWeb, unusualSurfaces } from '@/lib/analysis/surfaces';
import { findAnomalies } from '@/lib/traffic/pure/anomalies/find-anomalies';
import { courseOfFall } from '@/lib/traffic/pure/diagnosis/course';
import { causes } from '@/lib/traffic/pure/diagnosis/causes';
import type { Calendar } from '@/lib/traffic/pure/calendar/calendar';
import { holidayMeter } from '@/lib/traffic/pure/calendar/holiday-effect';
import { REFERENCE_REACH } from '@/lib/traffic/pure/calendar/holiday-ranges';
import { daysOfLostRankings } from '@/lib/traffic/pure/calendar/lost-rankings';
import { clicksIn } from '@/lib/traffic/pure/diagnosis/check';
import { holidayPart } from '@/lib/traffic/pure/diagnosis/holiday-part';
import { shiftBetween, shiftOf } from '@/lib/traffic/pure/shift';
import { loadCalendar } from '@/lib/traffic/calendar/load-calendar';
import { siteCountry } from '@/lib/traffic/calendar/site-country';
import { runChecks, verdictOf } from '@/lib/traffic/pure/diagnosis/checks';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { comparePairs, totalOf, type SumsPair } from '@/lib/analysis/figures';
import { distinctNotes } from '@/lib/analysis/notes';
import { addDays, comparedPeriod, type Period } from '@/lib/analysis/periods';
import { faultNotes } from '@/lib/analysis/report-notes';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import { daysCovered, type Dataset } from '@/lib/analysis/slices';
import { sum } from '@/lib/analysis/statistics';
import { samePeriods, uncoveredDays, type Window } from '@/lib/analysis/window';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { loadTrend } from '@/lib/traffic/reports/get-trend';
import { sumWindow } from '@/lib/traffic/reports/window-sums';
import { checkNotes, checksOn, dataNotes } from './diagnosis-notes';
import { explainChange } from './explain-change';
import { segmentChanges } from './segment-changes';
import { noComparisonNote } from './no-comparison';
import { importedThrough, type SearchEvidence } from './search-evidence';

/** The dataset that holds the scope's own total. */
export function totalsWindow({ windows }: ReportPlan, { pageIds, termIds }: FactFilter): Window | undefined {
  if (termIds) return pageIds ? windows.searchQueryPages : windows.searchQueries;
  if (pageIds) return windows.searchPages;
  return (
    [windows.searchSite, windows.searchPages, windows.searchQueries].find((window) => window?.previous) ??
    windows.searchSite
  );
}

function incomparable({ plan, slices }: SearchEvidence, window: Window | undefined): Diagnosis {
  const { period, comparison } = plan;
  const drivers = { clusters: [], pages: [], queries: [], brand: [] };
  const nothing = {
    previous: null,
    figures: null,
    change: null,
    verdict: null,
    primaryCause: null,
    clicksLastYear: null,
    holidays: null,
    suddenDrop: null,
    course: null,
    level: null,
  };
  return {
    ...period,
    ...nothing,
    checks: [],
    causes: [],
    drivers,
    losses: { pages: [], queries: [] },
    devices: [],
    countries: [],
    notes: notesInWordsOf(unusualSurfaces(slices), [
      noComparisonNote(period, window?.unmatched?.period ?? comparedPeriod(period, comparison), slices),
    ]),
  };
}

/** The scope's GA4 sessions, where they cover the same two periods as its clicks. */
async function sessionsBeside(
  { db, site, plan }: SearchEvidence,
  window: Window,
  filter: FactFilter,
): Promise<SumsPair | null> {
  const datasets: Dataset[] = filter.pageIds
    ? ['analyticsLandings']
    : ['analyticsSite', 'analyticsLandings', 'analyticsSources'];
  for (const other of filter.termIds ? [] : datasets.map((dataset) => plan.windows[dataset])) {
    const total =
      samePeriods(other, window) && String(uncoveredDays(other)) === String(uncoveredDays(window))
        ? (await sumWindow(db, site, other, [], filter))?.total
        : undefined;
    if (typeof total?.previous.sessions === 'number') return total;
  }
  return null;
}

function suddenDropIn(days: DailyFigures[], period: Period, calendar: Calendar): Period | null {
  const clicks = seriesOf(days, 'clicks');
  const drop =
    clicks &&
    findAnomalies(clicks, { calendar, unexcused: daysOfLostRankings(days, calendar) }).findLast(
      ({ direction, start }) => direction === 'drop' && start > period.start,
    );
  return drop ? { start: drop.start, end: drop.end } : null;
}

/** Is the change in a scope's clicks real, and what caused it? An empty filter is the whole site. */
export async function diagnose(evidence: SearchEvidence, filter: FactFilter): Promise<Diagnosis> {
  const { db, site, plan, slices } = evidence;
  const window = totalsWindow(plan, filter);
  const sums = window?.previous ? await sumWindow(db, site, window, [], filter) : null;
  if (!window?.previous || !sums) return incomparable(evidence, window);
  const [period, previous] = [window.period, window.previous.period];
  const surfaces = unusualSurfaces(slices);

  const pageIds = filter.pageIds && new Set(filter.pageIds);
  const pages = evidence.pages.filter(({ id }) => !pageIds || pageIds.has(id));
  const none = {
    current: totalOf([{ clicks: 0, impressions: 0 }]),
    previous: totalOf([{ clicks: 0, impressions: 0 }]),
  };
  const visits = await sessionsBeside(evidence, window, filter);
  const lengths = (sums.total.days ?? visits?.days) && { ...visits?.days, ...sums.total.days };
  const figures = comparePairs([sums.total, ...(visits ? [visits] : [])], { ...none, days: lengths });
  const explanation = await explainChange(evidence, filter, window, sums.total, pages);
  const change = sum(Object.values(explanation.parts));

  // The days around a holiday show what it cost.
  const sinceLastYear = {
    start: addDays(comparedPeriod(previous, 'year').start, -REFERENCE_REACH),
    end: addDays(period.end, REFERENCE_REACH),
  };
  const termIds = new Set(filter.termIds);
  const queryPageIds = new Set(
    evidence.queryPages.filter(({ queryId }) => termIds.has(queryId ?? -1)).map(({ pageId }) => pageId),
  );
  const { points } = await loadTrend(db, site, slices, filter, sinceLastYear);
  const days = points.filter(({ end }) => end <= period.end);
  const calendar = await loadCalendar(evidence.country ?? (await siteCountry(db, site)), [sinceLastYear]);
  const holidaysOf = holidayMeter(calendar, points);
  const [countedDays, lastYear] = [daysCovered(window.slices), clicksIn(days, comparedPeriod(period, 'year'))];
  const usualChecks = runChecks({
    period,
    previous,
    askedEnd: plan.period.end,
    missingDays: window.missingDays?.length,
    figures,
    countedDays,
    days,
    importedThrough: importedThrough(slices),
    moves:
      evidence.moves?.filter(
        ({ from }) => (!pageIds || pageIds.has(from.id)) && (!filter.termIds || queryPageIds.has(from.id)),
      ) ?? null,
    siteHost: site.host,
    holidaysOf,
  });
  const checks = surfaces ? checksOn(surfaces, usualChecks) : usualChecks;
  const verdict = verdictOf(checks, figures);
  const ordered = causes
    .map((cause) => ({ cause, clicks: explanation.parts[cause] }))
    .sort((a, b) => (change > 0 ? b.clicks - a.clicks : a.clicks - b.clicks));
  // The withheld part is no cause, only what cannot be seen, so it leads only where nothing else pulls the same way.
  const leader = ordered.find(({ cause, clicks }) => cause !== 'withheld' && clicks / change >= 0.2) ?? ordered[0]!;

  const yearShift =
    lastYear &&
    shiftBetween(figures.clicks ?? 0, lastYear.clicks, 'clicks', { current: countedDays, previous: lastYear.days });

  const isSite = !filter.pageIds && !filter.termIds;
  return {
    ...period,
    surfaces,
    previous,
    figures,
    change,
    clicksLastYear: lastYear?.clicks ?? null,
    ...(lastYear &&
      lastYear.days !== countedDays && { daysLastYear: { current: countedDays, previous: lastYear.days } }),
    holidays: {
      country: calendar.country,
      againstPrevious: holidayPart(holidaysOf, period, previous, shiftOf(figures, 'clicks')),
      againstLastYear: yearShift && holidayPart(holidaysOf, period, comparedPeriod(period, 'year'), yearShift),
    },
    verdict,
    primaryCause: verdict === 'steady' ? null : verdict === 'real' ? leader.cause : verdict,
    checks,
    suddenDrop: suddenDropIn(days, period, calendar),
    course: verdict === 'real' && change < 0 ? courseOfFall(days, period, previous) : null,
    level: explanation.level,
    causes: ordered,
    drivers: explanation.drivers,
    losses: explanation.losses,
    devices: isSite ? await segmentChanges(evidence, 'searchDevices', window) : [],
    countries: isSite ? await segmentChanges(evidence, 'searchCountries', window) : [],
    notes: distinctNotes([
      ...checkNotes(checks),
      ...dataNotes(plan, filter, window, explanation),
      ...(isOfGoogleWeb(surfaces) ? faultNotes(period, previous) : []),
    ]),
  };
}
