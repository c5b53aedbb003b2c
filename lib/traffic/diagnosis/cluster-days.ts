import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { DailyFigures } from '@/lib/traffic/pure/anomalies/daily-series';
import { compileGroups } from '@/lib/analysis/patterns';
import { ALL_TIME } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { chooseSlices, type Slice } from '@/lib/analysis/slices';
import { newColumns } from '@/lib/data/facts/columns';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { readBlocks } from '@/lib/data/facts/read-blocks';

const sources = [
  { dataset: 'searchPages', metrics: ['clicks', 'impressions'] },
  { dataset: 'analyticsLandings', metrics: ['sessions'] },
] as const;

const measureOf = { clicks: 0, impressions: 1, sessions: 1 };

/** Each cluster's clicks, impressions and sessions by day, in one pass over each dataset however many clusters there are. */
export async function loadClusterDays(
  db: Database,
  site: Site,
  slices: Slice[],
  clusters: ClusterDefinition[],
): Promise<DailyFigures[][]> {
  const days = clusters.map((): DailyFigures[] => []);
  const daily = slices.filter((slice) => slice.start === slice.end);
  const clustersOf = compileGroups(clusters.map(({ patterns }) => patterns));
  const pages = clusters.length > 0 ? await loadPageNames(db, site) : [];
  const clustersByPage = new Map(pages.map((page) => [page.id, clustersOf(page)]));
  if (clustersByPage.values().every((own) => own.length === 0)) return days;

  for (const { dataset, metrics } of sources) {
    const chosen = chooseSlices(daily, dataset, ALL_TIME);
    const totals = new Map(chosen.map(({ id }) => [id, newColumns(metrics.length, clusters.length)]));
    for await (const { sliceId, rowCount, pageIds, values } of readBlocks(db, site, chosen)) {
      totals.get(sliceId)!.forEach((sums, index) => {
        const measure = values[measureOf[metrics[index]!]]!;
        for (let row = 0; row < rowCount; row++)
          for (const cluster of clustersByPage.get(pageIds[row]! | 0) ?? []) sums[cluster]! += measure[row] || 0;
      });
    }
    for (const { id, start, end } of chosen) {
      days.forEach((own, cluster) => {
        const figures = metrics.map((metric, index) => [metric, totals.get(id)![index]![cluster]]);
        own.push({ start, end, ...Object.fromEntries(figures) });
      });
    }
  }
  return days;
}
