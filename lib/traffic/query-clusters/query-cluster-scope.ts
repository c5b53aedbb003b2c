import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { findTerms } from '@/lib/data/facts/find-terms';
import { notFound } from '@/lib/platform/errors';
import { UNCLUSTERED } from '@/lib/traffic/clusters/cluster-pages';
import { compileQueryGroups } from '@/lib/traffic/pure/queries/query-patterns';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { loadQueryClusters } from './list-query-clusters';

/** The queries of one of these clusters, or of none of them, in all of the site's history. */
export async function termsOfCluster(
  db: Database,
  site: Site,
  clusters: ClusterDefinition[],
  id: string,
): Promise<number[]> {
  const isRest = id === UNCLUSTERED;
  const asked = isRest ? clusters : clusters.filter((cluster) => cluster.id === id);
  if (!isRest && asked.length === 0) throw notFound('Query cluster');
  const clustersOf = compileQueryGroups(asked.map(({ patterns }) => patterns));
  return findTerms(db, site, (query) => (clustersOf(query).length === 0) === isRest);
}

/** A snapshot lends its patterns, so that the rows and the chart beneath its figures are of the same queries. */
export async function resolveQueryCluster(db: Database, site: Site, id: string, snapshot?: string): Promise<number[]> {
  const stored = snapshot ? ((await findSnapshot(db, site, snapshot))?.report.queryClusters ?? []) : [];
  const isStored = stored.some((cluster) => id === UNCLUSTERED || cluster.id === id);
  return termsOfCluster(db, site, isStored ? stored : await loadQueryClusters(db, site), id);
}

export async function queryClusterName(db: Database, site: Site, id: string): Promise<string> {
  const cluster = (await loadQueryClusters(db, site)).find((other) => other.id === id);
  return cluster ? `${cluster.name} queries` : 'Unclustered queries';
}
