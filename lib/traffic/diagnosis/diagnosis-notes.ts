import type { Check } from '@/lib/traffic/pure/diagnosis/checks';
import type { Surface } from '@/lib/analysis/slices';
import { inWordsOf, notesInWordsOf } from '@/lib/analysis/surface-names';
import { isFeed, isOfGoogleWeb, unusualSurfaces } from '@/lib/analysis/surfaces';
import { levelNotes, unsplitNote } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { comparisonNotes } from '@/lib/analysis/comparison-notes';
import { formatDate } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { windowNotes } from '@/lib/analysis/report-notes';
import type { ReportPlan, Window } from '@/lib/analysis/report-plan';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import type { Explanation } from './explain-change';

const noSiteTotals: Note = {
  code: 'no_site_totals',
  message: 'There are no site totals for both periods, so this covers only the rows that the export lists.',
};

const unsplitFeed: Note = {
  code: 'coarse',
  message: 'Nobody searches in a feed, so the change is not split into causes. The pages behind it are listed.',
};

/** The checks as they hold for figures that are not all of Google web search and GA4. */
export function checksOn(surfaces: Surface[], checks: Check[]): Check[] {
  return checks.map((outcome) => {
    if (outcome.check === 'reporting_fault' && !isOfGoogleWeb(surfaces))
      return { ...outcome, status: 'unknown', message: 'Pagetide keeps no list of faults for this source.' };
    // That one names the user's addresses.
    return outcome.check === 'moved_urls' ? outcome : { ...outcome, message: inWordsOf(surfaces, outcome.message) };
  });
}

/** A reporting fault that explains nothing is left to the periods' own notes. */
export function checkNotes(checks: Check[]): Note[] {
  return checks
    .filter(({ check, status }) => status === 'explains' || (status === 'found' && check !== 'reporting_fault'))
    .map(({ check, message }) => ({ code: check, message }));
}

function endsEarly(asked: Period, { period }: Window): Note[] {
  const message = `The data for these dates ends on ${formatDate(period.end)}, so later days are left out of both periods.`;
  return period.end < asked.end ? [{ code: 'partial', message }] : [];
}

/** What the data behind the total, and behind its split into causes, cannot tell. */
export function dataNotes(
  { period, windows }: ReportPlan,
  { pageIds, termIds }: FactFilter,
  totals: Window,
  { level, isSplit }: Explanation,
): Note[] {
  const coarse = isSplit ? levelNotes[level] : totals.slices.some(isFeed) ? unsplitFeed : unsplitNote;
  const levelWindow = {
    query_page: windows.searchQueryPages,
    query: windows.searchQueries,
    page: windows.searchPages,
    total: totals,
  }[level];
  return [
    ...(coarse && !(level === 'query' && termIds) ? notesInWordsOf(unusualSurfaces(totals.slices), [coarse]) : []),
    ...(!pageIds && !termIds && totals !== windows.searchSite ? [noSiteTotals] : []),
    ...endsEarly(period, totals),
    ...comparisonNotes(totals, 'These figures'),
    ...windowNotes(totals),
    ...windowNotes(levelWindow),
  ];
}
