import { z } from 'zod';
import type { ScopeInput } from '@/lib/traffic/reports/scope';
import { findSubject } from '@/lib/traffic/reports/find-subject';
import { clusterFilter } from './choose';
import type { SiteContext } from './define-tool';
import { clusterArgument } from './schemas';

export const scopeArguments = {
  cluster: clusterArgument.optional().describe('Only this cluster, by name or id.'),
  page: z.string().optional().describe('Only this page, by address or path.'),
  query: z.string().optional().describe('Only this search query.'),
};

/** Turns a cluster's name, a page's address and a query's text into the ids that verbs take. */
export async function scopeOf(
  { cluster, page, query }: ScopeInput,
  { actor, siteId }: SiteContext,
): Promise<ScopeInput & { siteId: string }> {
  const subject =
    page || query ? await findSubject(actor, { siteId, page: page || undefined, query: query || undefined }) : {};
  return { siteId, cluster: await clusterFilter(actor, siteId, cluster), ...subject };
}
