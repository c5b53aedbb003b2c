import { and, eq, isNull, max, min, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { sourceStatuses, type SourceStatus } from '@/lib/analysis/report-notes';
import { lastCompleteDay } from '@/lib/analysis/default-period';
import type { Dataset, Slice } from '@/lib/analysis/slices';
import { today } from '@/lib/platform/clock';
import { oncePerPage } from '@/lib/platform/once-per-page';
import { siteVerb } from '@/lib/platform/verb';

export interface DatasetStatus extends Period {
  dataset: Dataset;
  origin: Slice['origin'];
  isDaily: boolean;
}

export interface DataStatus {
  sources: SourceStatus[];
  datasets: DatasetStatus[];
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
      origin: slices.origin,
      isDaily,
      start: min(slices.start),
      end: max(slices.end),
    })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), isNull(slices.splitBy)))
    .groupBy(slices.dataset, slices.origin, isDaily)
    .orderBy(slices.dataset)) as DatasetStatus[];
});

/** What is stored for a site, and through which day. */
export const getDataStatus = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { site }): Promise<DataStatus> {
    const datasets = await loadDatasets(site);
    const hasPageData = datasets.some(({ dataset }) => pageDatasets.includes(dataset));
    return {
      sources: sourceStatuses(datasets, today()),
      datasets,
      hasPageData,
      lastCompleteDay: lastCompleteDay(datasets.filter(({ isDaily }) => isDaily)),
    };
  },
});
