import { and, eq, inArray, type SQL } from 'drizzle-orm';
import { slices } from '@/db/schema/facts';
import { analyticsDatasets, searchDatasets, type Dataset } from '@/lib/analysis/slices';
import type { SourceKind } from '@/lib/services/google/oauth';

interface KindTraits {
  label: string;
  datasets: readonly Dataset[];
  /** A day is stored with all its datasets or none, so this one stands for them all. */
  totals: Dataset;
}

export const sourceKinds: Record<SourceKind, KindTraits> = {
  searchConsole: { label: 'Search Console', datasets: searchDatasets, totals: 'searchSite' },
  ga4: { label: 'GA4', datasets: analyticsDatasets, totals: 'analyticsSite' },
};

/** A condition on slices: all that a source has written. */
export function syncedBy(kind: SourceKind): SQL | undefined {
  return and(eq(slices.origin, 'sync'), inArray(slices.dataset, sourceKinds[kind].datasets));
}

/** A condition on slices: one for each day that a site has from a source. */
export function syncedDays(siteKey: number, kind: SourceKind): SQL | undefined {
  return and(eq(slices.siteKey, siteKey), eq(slices.origin, 'sync'), eq(slices.dataset, sourceKinds[kind].totals));
}
