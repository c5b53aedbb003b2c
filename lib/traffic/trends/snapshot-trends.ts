import { and, eq, like } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { snapshotTrends } from '@/db/schema/snapshots';
import { chartRange } from '@/lib/analysis/chart-points';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { sumPageClusters, sumQueryClusters, type ClusterSums, type SumsByCluster } from './sum-clusters';
import { loadTrendSums, type TrendSums } from './sum-trend';

export const clusterKinds = ['pages', 'queries'] as const;

export type ClusterKind = (typeof clusterKinds)[number];

/** The days behind a report's figures: the site's, and each cluster's. */
export type ReportTrends = { site: TrendSums } & Record<ClusterKind, SumsByCluster>;

const ROWS_PER_INSERT = 50;

/** To be called in the same read as built the report, so that the days add up to its figures. */
export async function sumReportTrends(
  db: Database,
  site: Site,
  { report, slices }: Pick<BuiltReport, 'report' | 'slices'>,
): Promise<ReportTrends> {
  const range = chartRange(report);
  return {
    site: await loadTrendSums(db, site, slices, {}, range),
    pages: await sumPageClusters(db, site, slices, range, report.clusters),
    queries: report.queryReconciliation
      ? await sumQueryClusters(db, site, slices, range, report.queryClusters)
      : new Map(),
  };
}

export async function keepTrends(db: Database, snapshotId: string, trends: ReportTrends): Promise<void> {
  const rows = [
    { snapshotId, part: 'site', trend: trends.site },
    ...clusterKinds.flatMap((kind) =>
      [...trends[kind]].map(([id, trend]) => ({ snapshotId, part: `${kind}/${id}`, trend })),
    ),
  ];
  for (let first = 0; first < rows.length; first += ROWS_PER_INSERT)
    await db.insert(snapshotTrends).values(rows.slice(first, first + ROWS_PER_INSERT));
}

/** Null where the snapshot has no such cluster, or is too old to have kept its days. */
export async function keptTrend(
  db: Database,
  snapshotId: string,
  cluster?: { kind: ClusterKind; id: string },
): Promise<TrendSums | null> {
  // The id comes from a request, and Postgres refuses some text.
  if (cluster && !/^[\w-]+$/.test(cluster.id)) return null;
  const part = cluster ? `${cluster.kind}/${cluster.id}` : 'site';
  const [found] = await db
    .select({ trend: snapshotTrends.trend })
    .from(snapshotTrends)
    .where(and(eq(snapshotTrends.snapshotId, snapshotId), eq(snapshotTrends.part, part)));
  return (found?.trend as TrendSums | undefined) ?? null;
}

export async function keptClusters(db: Database, snapshotId: string, kind: ClusterKind): Promise<SumsByCluster | null> {
  const found = await db
    .select()
    .from(snapshotTrends)
    .where(and(eq(snapshotTrends.snapshotId, snapshotId), like(snapshotTrends.part, `${kind}/%`)));
  if (found.length === 0) return null;
  return new Map(found.map(({ part, trend }) => [part.slice(kind.length + 1), trend as ClusterSums]));
}
