import type { Site } from '@/db/schema/sites';
import { leftOutNotes } from '@/lib/analysis/left-out-notes';
import type { Note } from '@/lib/analysis/notes';
import { overlaps } from '@/lib/analysis/periods';
import type { PageSums } from '@/lib/analysis/report';
import { isCapped, type ReportPlan } from '@/lib/analysis/report-plan';
import { unmatchedNotes } from '@/lib/analysis/unmatched-notes';

/** What the period's rows hold of other hosts and folders. */
export function scopeNotes({ windows }: ReportPlan, site: Site): Note[] {
  const paged = [windows.searchPages, windows.analyticsPages, windows.analyticsLandings];
  return leftOutNotes(
    paged.flatMap((window) => window?.slices ?? []),
    site,
  );
}

/** A page that GA4 lacks means something only where GA4's pages are complete, and of the same time. */
export function joinNotes({ windows }: ReportPlan, pages: PageSums[], site: Site): Note[] {
  const [search, visits] = [windows.searchPages, windows.analyticsPages ?? windows.analyticsLandings];
  if (!search || !visits || !overlaps(search.period, visits.period)) return [];
  return visits.basis === 'filtered' || isCapped(visits.slices) ? [] : unmatchedNotes(pages, site.host);
}
