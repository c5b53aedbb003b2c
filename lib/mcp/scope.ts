import { z } from 'zod';
import type { ScopeInput } from '@/lib/traffic/reports/scope';
import { findSubject } from '@/lib/traffic/reports/find-subject';
import { clusterFilter, queryClusterFilter } from './choose';
import type { SiteContext } from './define-tool';
import { clusterArgument } from './schemas';

export const scopeArguments = {
  cluster: clusterArgument.optional().describe('Only this cluster, by name or id.'),
  page: z.string().optional().describe('Only this page, by address or path.'),
  query: z.string().optional().describe('Only this search query.'),
  query_cluster: clusterArgument.optional().describe('Only this query cluster, by name or id.'),
};

/** Turns a cluster's name, a page's address and a query's text into the ids that verbs take. */
export async function scopeOf(
  { cluster, page, query, query_cluster }: z.output<z.ZodObject<typeof scopeArguments>>,
  { actor, siteId }: SiteContext,
): Promise<ScopeInput & { siteId: string }> {
  const subject =
    page || query ? await findSubject(actor, { siteId, page: page || undefined, query: query || undefined }) : {};
  const queryCluster = await queryClusterFilter(actor, siteId, query_cluster);
  return { siteId, queryCluster, cluster: await clusterFilter(actor, siteId, cluster), ...subject };
}
