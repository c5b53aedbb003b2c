import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { DailyFigures } from '@/lib/analysis/anomalies/explain-anomalies';
import { ALL_TIME } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { assignPages } from '@/lib/analysis/roll-up';
import { chooseSlices, type Slice } from '@/lib/analysis/slices';
import { loadPageNames } from '@/lib/facts/load-names';
import { factCondition } from '@/lib/facts/sum-facts';

const sources = [
  { dataset: 'searchPages', table: 'search_facts', metrics: ['clicks', 'impressions'] },
  { dataset: 'analyticsLandings', table: 'analytics_facts', metrics: ['sessions'] },
] as const;

/** Each cluster's clicks, impressions and sessions by day, in one pass over each dataset however many clusters there are. */
export async function loadClusterDays(
  db: Database,
  site: Site,
  slices: Slice[],
  clusters: ClusterDefinition[],
): Promise<DailyFigures[][]> {
  const days = clusters.map((): DailyFigures[] => []);
  const daily = slices.filter((slice) => slice.start === slice.end);
  const memberships = assignPages(await loadPageNames(db, site), clusters).members.flatMap((own, cluster) =>
    own.map(({ id }) => ({ id, cluster })),
  );

  for (const { dataset, table, metrics } of sources) {
    const chosen = chooseSlices(daily, dataset, ALL_TIME);
    if (chosen.length === 0 || memberships.length === 0) continue;
    // A JSON map in place of a join, which a planner without statistics for this site would turn into nested scans.
    const clustersByPage = Object.fromEntries(
      [...Map.groupBy(memberships, ({ id }) => id)].map(([id, own]) => [id, own.map(({ cluster }) => cluster)]),
    );
    const { rows } = await db.execute<{ slice: number; clusters: number[] | null; sums: (number | null)[] }>(sql`
      select slice_id as slice, ${JSON.stringify(clustersByPage)}::jsonb -> page_id::text as clusters,
        array[${sql.raw(metrics.map((metric) => `sum(${metric}::float8)`).join())}] as sums
      from ${sql.identifier(table)} facts where ${factCondition(site, chosen)} group by 1, 2`);

    const bySlice = Map.groupBy(rows, (row) => row.slice);
    for (const { id, start, end } of chosen) {
      const totals = clusters.map(() => metrics.map(() => 0));
      for (const row of bySlice.get(id) ?? []) {
        for (const cluster of row.clusters ?? [])
          row.sums.forEach((value, index) => (totals[cluster]![index]! += value ?? 0));
      }
      totals.forEach((own, cluster) =>
        days[cluster]!.push({
          start,
          end,
          ...Object.fromEntries(metrics.map((metric, index) => [metric, own[index]])),
        }),
      );
    }
  }
  return days;
}
