import { addDays, ALL_TIME } from '@/lib/analysis/periods';
import { isCapped, windowFor } from '@/lib/analysis/report-plan';
import { daysCovered } from '@/lib/analysis/slices';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import type { SearchEvidence } from './search-evidence';

const LATER_TABLES = 28;
const MIN_MISSED_IMPRESSIONS = 20;

/** Pages that a later table of all pages lacks, though their usual showing would have put them in it. */
export async function goneSince({ db, site, slices, plan, pages }: SearchEvidence): Promise<number[]> {
  const own = plan.windows.searchPages;
  const later = own && windowFor(slices, 'searchPages', { start: addDays(own.period.end, 1), end: ALL_TIME.end });
  const latest = later?.slices.toSorted((a, b) => a.end.localeCompare(b.end)).slice(-LATER_TABLES) ?? [];
  if (!later || later.basis !== 'whole' || isCapped(latest)) return [];
  const shown = new Set((await sumFacts(db, site, latest, ['page'])).map(({ pageId }) => pageId));
  const scale = daysCovered(latest) / daysCovered(own.slices);
  return pages
    .filter(({ id, current }) => !shown.has(id) && (current.impressions ?? 0) * scale >= MIN_MISSED_IMPRESSIONS)
    .map(({ id }) => id);
}
