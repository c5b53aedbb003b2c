import { z } from 'zod';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { AppError, notFound } from '@/lib/platform/errors';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { resolveQueryCluster } from '@/lib/traffic/query-clusters/query-cluster-scope';
import { hasFilter, type FilterInput } from '@/lib/traffic/filters/filter-input';
import { pagesOfCluster } from './open-view';

/** Narrows daily figures or queries to a cluster, a page, a query or a query cluster. With none, the whole site. */
export const scopeFields = {
  cluster: z.string().optional(),
  page: z.string().optional(),
  query: z.string().optional(),
  queryCluster: z.string().optional(),
};

export type ScopeInput = z.output<z.ZodObject<typeof scopeFields>>;

export const isWholeSite = ({ cluster, page, query, queryCluster }: ScopeInput): boolean =>
  !cluster && !page && !query && !queryCluster;

export function factIdOf(thing: string, id: string): number {
  if (!/^\d{1,10}$/.test(id) || Number(id) >= 2 ** 31) throw notFound(thing);
  return Number(id);
}

/** Clusters are matched against every page the site has had, so today's patterns apply to all history. */
export async function resolveScope(
  db: Database,
  site: Site,
  scope: ScopeInput & FilterInput & { snapshot?: string },
  clusters?: ClusterDefinition[],
): Promise<FactFilter> {
  if (scope.cluster && scope.page) throw new AppError('bad_input', 'Give either a cluster or a page, not both.');
  if (scope.queryCluster && scope.query)
    throw new AppError('bad_input', 'Give either a query cluster or a query, not both.');
  const filter: FactFilter = {};
  // A filtered view is live, and so goes by today's patterns.
  const snapshot = hasFilter(scope) ? undefined : scope.snapshot;
  if (scope.queryCluster) filter.termIds = await resolveQueryCluster(db, site, scope.queryCluster, snapshot);
  if (scope.cluster) {
    const definitions = clusters ?? (await loadClusters(db, site));
    filter.pageIds = pagesOfCluster(await loadPageNames(db, site), definitions, scope.cluster).map((page) => page.id);
  }
  if (scope.page) {
    filter.pageIds = [factIdOf('Page', scope.page)];
    if ((await loadPageNames(db, site, filter.pageIds)).length === 0) throw notFound('Page');
  }
  if (scope.query) {
    filter.termIds = [factIdOf('Query', scope.query)];
    if ((await loadTerms(db, site, filter.termIds)).size === 0) throw notFound('Query');
  }
  return filter;
}
