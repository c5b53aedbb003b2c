import { and, eq, inArray, isNull, like, or, type SQL } from 'drizzle-orm';
import { slices } from '@/db/schema/facts';
import { analyticsDatasets, searchDatasets, type Dataset } from '@/lib/analysis/slices';
import type { SourceKind } from '@/lib/services/google/oauth';

interface KindTraits {
  label: string;
  datasets: readonly Dataset[];
  /** A day is stored with all its datasets or none, so this one stands for them all. */
  totals: Dataset;
  /** Likewise for the datasets by segment: it is the last of them to be stored. */
  segmentTotals: Dataset;
}

export const sourceKinds: Record<SourceKind, KindTraits> = {
  searchConsole: {
    label: 'Search Console',
    datasets: searchDatasets,
    totals: 'searchSite',
    segmentTotals: 'searchSiteBySegment',
  },
  ga4: { label: 'GA4', datasets: analyticsDatasets, totals: 'analyticsSite', segmentTotals: 'analyticsSiteBySegment' },
};

const isWebOrVisits = or(eq(slices.searchType, 'web'), isNull(slices.searchType));

/** A condition on slices: all that a source has written, the data for filters too. */
export function everSyncedBy(kind: SourceKind): SQL | undefined {
  return and(eq(slices.origin, 'sync'), like(slices.dataset, kind === 'ga4' ? 'analytics%' : 'search%'));
}

/** A condition on slices: what a source has written for unfiltered figures. */
export function syncedBy(kind: SourceKind): SQL | undefined {
  return and(eq(slices.origin, 'sync'), inArray(slices.dataset, sourceKinds[kind].datasets), isWebOrVisits);
}

/** A condition on slices: one for each day that a site has from a source. */
export function syncedDays(siteKey: number, kind: SourceKind): SQL | undefined {
  return and(eq(slices.siteKey, siteKey), syncedBy(kind), eq(slices.dataset, sourceKinds[kind].totals));
}
