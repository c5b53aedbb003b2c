import { and, eq, isNull, max, min, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { sourceStatuses, type SourceStatus } from '@/lib/analysis/report-notes';
import { lastCompleteDay } from '@/lib/analysis/default-period';
import type { Dataset, Slice, Surface } from '@/lib/analysis/slices';
import { surfaceName } from '@/lib/analysis/surface-names';
import { onSurface } from '@/lib/analysis/surfaces';
import { today } from '@/lib/platform/clock';
import { oncePerPage } from '@/lib/platform/once-per-page';
import { siteVerb } from '@/lib/platform/verb';

export interface DatasetStatus extends Period, Surface {
  dataset: Dataset;
  origin: Slice['origin'];
  isDaily: boolean;
}

export interface SurfaceStatus extends Period, Surface {
  name: string;
  /** Whether reports show it. They show one surface of search figures and one of visits. */
  isReported: boolean;
}

export interface DataStatus {
  sources: SourceStatus[];
  /** Those that reports are made of. */
  datasets: DatasetStatus[];
  /** Everything that is stored, by provider and search type. */
  surfaces: SurfaceStatus[];
  hasPageData: boolean;
  /** Where ranges such as "the last 28 days" end. Null where nothing is daily. */
  lastCompleteDay: string | null;
}

const pageDatasets: Dataset[] = ['searchPages', 'analyticsPages', 'analyticsLandings'];

const loadDatasets = oncePerPage(async (site: Site): Promise<DatasetStatus[]> => {
  const isDaily = sql<boolean>`${slices.start} = ${slices.end}`;
  return (await database()
    .select({
      dataset: slices.dataset,
      provider: slices.provider,
      searchType: slices.searchType,
      origin: slices.origin,
      isDaily,
      start: min(slices.start),
      end: max(slices.end),
    })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), isNull(slices.splitBy)))
    .groupBy(slices.dataset, slices.provider, slices.searchType, slices.origin, isDaily)
    .orderBy(slices.dataset)) as DatasetStatus[];
});

function surfaceStatuses(stored: DatasetStatus[], reported: Set<DatasetStatus>): SurfaceStatus[] {
  return [...Map.groupBy(stored, surfaceName)]
    .map(([name, own]) => ({
      name,
      provider: own[0]!.provider,
      searchType: own[0]!.searchType,
      start: own.map(({ start }) => start).sort()[0]!,
      end: own
        .map(({ end }) => end)
        .sort()
        .at(-1)!,
      isReported: reported.has(own[0]!),
    }))
    .sort((a, b) => Number(b.isReported) - Number(a.isReported) || a.name.localeCompare(b.name));
}

/** What is stored for a site, and through which day. */
export const getDataStatus = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { site }): Promise<DataStatus> {
    const stored = await loadDatasets(site);
    const reported = new Set(onSurface(stored));
    const datasets = stored.filter((dataset) => reported.has(dataset));
    const hasPageData = datasets.some(({ dataset }) => pageDatasets.includes(dataset));
    return {
      sources: sourceStatuses(datasets, today()),
      datasets,
      surfaces: surfaceStatuses(stored, reported),
      hasPageData,
      lastCompleteDay: lastCompleteDay(datasets.filter(({ isDaily }) => isDaily)),
    };
  },
});
