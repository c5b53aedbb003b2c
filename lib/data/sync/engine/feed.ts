import type { HostHits } from '@/lib/analysis/left-out';
import { daysOf, type Period } from '@/lib/analysis/periods';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { FactBatch } from '@/lib/data/facts/write-facts';
import type { PageFilter } from '@/lib/services/google/search-console';

export interface PulledDataset extends Pick<FactBatch, 'dataset' | 'covers' | 'notes' | 'leftOut' | 'countedEvents'> {
  rows: Iterable<FactRow>;
  /** Days that Google served only in part: better than nothing, but not than what is stored. */
  cutDays?: string[];
}

/** What a property has to give right now. */
export interface Feed {
  /**
   * From its first day with data to its last finished day, or null where it has none. Days before the first
   * are unknown, not zero: the property may not have existed.
   */
  available: Period | null;
  /** What pulling a day costs, as a share of one step. Days without data are absent and cost no request. */
  weights: Map<string, number>;
  /** A day that was pulled less than this long after it began may have changed since. */
  settleDays: number;
  /** The hosts that were seen in the property, largest first. */
  hosts: HostHits[];
  /** That of a GA4 property's revenue. */
  currency?: string;
  /** Those of a Search Console property. */
  pageFilters?: PageFilter[];
  /** True for a day on which Google has nothing to give, or less than a stored copy holds. */
  withholds?: (day: string, isStored: boolean) => boolean;
  /** Every dataset that Google serves for these days. */
  pull: (days: Period) => Promise<PulledDataset[]>;
}

export function eachDay(days: Period): Period[] {
  return daysOf(days).map((day) => ({ start: day, end: day }));
}

export function laterOf(a: string, b: string): string {
  return a > b ? a : b;
}

export function earlierOf(a: string, b: string): string {
  return a < b ? a : b;
}

/** The site's first day with data, or an earlier one of the property's that was stored as the site's by other rules. */
export function firstDayToPull(ofSite?: string, ofProperty?: string, firstOutdated?: string): string | undefined {
  const mistaken = ofProperty && firstOutdated && laterOf(ofProperty, firstOutdated);
  return ofSite && mistaken ? earlierOf(ofSite, mistaken) : (ofSite ?? mistaken);
}
