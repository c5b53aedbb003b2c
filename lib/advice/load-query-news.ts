import { differenceOf } from '@/lib/analysis/figures';
import type { QueryClusterRow, Report } from '@/lib/analysis/report';
import type { SearchEvidence } from '@/lib/traffic/diagnosis/search-evidence';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { termsOfCluster } from '@/lib/traffic/query-clusters/query-cluster-scope';
import { listedQueries, sumQueries } from '@/lib/traffic/reports/load-queries';
import { groupFigures, rowsKnownInBoth } from '@/lib/traffic/reports/query-sums';
import { loadStarFalls } from '@/lib/traffic/starred-queries/follow-stars';
import { hasMoved } from './pure/findings/query-findings';
import type { MovedQueryCluster, QueryNews } from './pure/findings/query-news';

const MAX_EACH_WAY = 3;

async function lookInto(evidence: SearchEvidence, cluster: QueryClusterRow): Promise<MovedQueryCluster[]> {
  const { db, site, plan } = evidence;
  const termIds = await termsOfCluster(db, site, [cluster], cluster.id);
  const sums = await sumQueries(db, site, plan.windows.searchQueries!, { termIds });
  const isFall = differenceOf(cluster, 'clicks')! < 0;
  // A query that slips beneath the last row of a cut-off table looks like a loss of all its clicks.
  const traceable = shiftOf(groupFigures(sums)(rowsKnownInBoth(sums)), 'clicks');
  if (!hasMoved(traceable) || traceable.difference < 0 !== isFall) return [];
  const order = isFall ? 'loss' : 'gain';
  const [mover] = await listedQueries(db, site, sums, { sort: 'clicks', order, limit: 1, offset: 0 });
  return [{ cluster, mover, termIds }];
}

/** The query clusters that moved most, and the starred queries that fell. */
export async function loadQueryNews(evidence: SearchEvidence, { queryClusters }: Report): Promise<QueryNews> {
  const { db, site, slices, plan } = evidence;
  const gain = (cluster: QueryClusterRow): number => differenceOf(cluster, 'clicks')!;
  const moved = queryClusters
    .filter((cluster) => hasMoved(shiftOf(cluster, 'clicks')))
    .sort((a, b) => Math.abs(gain(b)) - Math.abs(gain(a)));
  const clusters: MovedQueryCluster[] = [];
  for (const own of Map.groupBy(moved, (cluster) => gain(cluster) < 0).values())
    for (const cluster of own.slice(0, MAX_EACH_WAY)) clusters.push(...(await lookInto(evidence, cluster)));
  return { clusters, stars: await loadStarFalls(db, site, slices, plan.windows.searchQueries) };
}
