import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { assistantOf } from '@/lib/analysis/ai-sources';
import { unusualSurfaces } from '@/lib/analysis/surfaces';
import { comparePairs } from '@/lib/analysis/figures';
import { isFiltered, type Filter } from '@/lib/analysis/filter';
import type { Period } from '@/lib/analysis/periods';
import type { ClusterDefinition, ConversionRow, PageSums, Report } from '@/lib/analysis/report';
import { newerImportNotes, reportNotes, staleNotes } from '@/lib/analysis/report-notes';
import { planRecent, type PlanRequest, type ReportPlan } from '@/lib/analysis/report-plan';
import { conversionMatcher, emptyGroup, rollUp } from '@/lib/analysis/roll-up';
import type { Slice } from '@/lib/analysis/slices';
import { coverageOfWindow } from '@/lib/analysis/window';
import { withCitations, type SiteCitations } from '@/lib/traffic/pure/citations';
import { today } from '@/lib/platform/clock';
import { filterSlices, planFiltered, type FilteredSlices } from '@/lib/traffic/filters/filter-slices';
import { rollUpQueries } from '@/lib/traffic/query-clusters/roll-up-queries';
import { loadSiteCitations, periodOfAnswers } from './site-citations';
import { loadPageSums, type PageData } from './load-page-sums';
import { formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { loadTotals } from './load-totals';
import { joinNotes, scopeNotes } from './page-notes';
import type { PageTable } from './page-table';
import { sourceRows, sumWindow } from './window-sums';

export interface BuiltReport {
  report: Report;
  pages: PageSums[];
  table: PageTable;
  plan: ReportPlan;
  slices: Slice[];
  /** The days of assistants’ answers that go with it. */
  answerPeriod: Period | null;
  citations: SiteCitations | null;
}

const SOURCES_PER_CONVERSION_PAGE = 10;

function conversionRows(paths: string[], { pages, landings }: PageData): ConversionRow[] {
  const empty = emptyGroup(pages);
  return paths.map((path) => {
    const own = pages.filter(conversionMatcher([path]));
    const pageIds = own.map((page) => page.id);
    const sources = sourceRows(landings, (source) => source, pageIds);
    return { path, pageIds, ...comparePairs(own, empty), sources: sources.slice(0, SOURCES_PER_CONVERSION_PAGE) };
  });
}

async function recentSearch(db: Database, site: Site, slices: Slice[], plan: ReportPlan): Promise<Report['recent']> {
  const window = planRecent(slices, plan)?.windows.searchSite;
  const sums = window?.previous ? await sumWindow(db, site, window, []) : null;
  return sums && { ...comparePairs([sums.total]), coverage: coverageOfWindow(window)! };
}

/** Otherwise a report would say that nothing can be compared, beneath a comparison of its last weeks. */
function besideRecent(note: Note, recent: Report['recent'], { windows }: ReportPlan): Note {
  const { period, unmatched } = windows.searchSite ?? {};
  const isOfSearch =
    note.code === 'no_comparison' && unmatched && note.message.includes(formatPeriod(unmatched.period));
  if (!recent || !isOfSearch || note.message.startsWith('GA4')) return note;
  const message = `${formatPeriod(period!)} has no earlier period to compare with, so the change in clicks is that of ${formatPeriod(recent.coverage)}, from the totals alone. Pages and queries cover the whole period.`;
  return { ...note, message };
}

export function notesFor(
  { range }: PlanRequest,
  plan: ReportPlan,
  filtered: FilteredSlices,
  site: Site,
): Report['notes'] {
  const { slices, notes, filter } = filtered;
  if (slices.length === 0) return notes;
  return [
    ...notes,
    ...(range ? [] : [...staleNotes(slices, today()), ...newerImportNotes(plan, slices)]),
    ...reportNotes(plan, slices),
    // What other hosts had is counted without the filter.
    ...(isFiltered(filter) ? [] : scopeNotes(plan, site)),
  ];
}

/** Computes every figure of the dashboard, over all pages. Null for a site with no data. */
export async function buildReport(
  db: Database,
  site: Site,
  clusters: ClusterDefinition[],
  request: PlanRequest,
  filter: Filter = {},
): Promise<BuiltReport | null> {
  const filtered = await filterSlices(db, site, filter);
  const [{ slices }, plan, isWhole] = [filtered, planFiltered(filtered, request), !isFiltered(filter)];
  if (!plan) return null;

  const pageData = await loadPageSums(db, site, plan);
  const { totals, coverage, referrals } = await loadTotals(db, site, plan, pageData);
  const recent = await recentSearch(db, site, slices, plan);
  const report: Report = {
    ...plan.period,
    comparison: plan.comparison,
    surfaces: unusualSurfaces(slices),
    ...(!isWhole && { filter }),
    currency: site.currency,
    coverage,
    totals,
    recent,
    ...rollUp(pageData.pages, clusters, totals, coverage),
    ...(await rollUpQueries(db, site, plan, { totals, coverage })),
    assistants: sourceRows(referrals, assistantOf),
    conversionPages: conversionRows(site.conversionPages, pageData),
    vanityFilters: site.vanityFilters,
    notes: [
      ...notesFor(request, plan, filtered, site).map((note) => besideRecent(note, recent, plan)),
      ...(isWhole ? joinNotes(plan, pageData.pages, site) : []),
    ],
  };
  // An assistant's answer has no country, device or query.
  const answerPeriod = isWhole ? await periodOfAnswers(db, site, request.range) : null;
  const citations = isWhole ? await loadSiteCitations(db, site, clusters, answerPeriod) : null;
  return {
    report: withCitations(report, citations),
    pages: pageData.pages,
    table: pageData.table,
    plan,
    slices,
    answerPeriod,
    citations,
  };
}
