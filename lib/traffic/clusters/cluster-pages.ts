import type { ClusterDefinition, PageSums } from '@/lib/analysis/report';
import { assignPages } from '@/lib/analysis/roll-up';
import { notFound } from '@/lib/platform/errors';

export const UNCLUSTERED = 'unclustered';

/** The pages of one of these clusters, or of none of them. */
export function pagesOfCluster<Page extends Pick<PageSums, 'host' | 'spellings'>>(
  pages: Page[],
  clusters: ClusterDefinition[],
  clusterId: string,
): Page[] {
  if (clusterId === UNCLUSTERED) return assignPages(pages, clusters).rest;
  const cluster = clusters.find(({ id }) => id === clusterId);
  if (!cluster) throw notFound('Cluster');
  return assignPages(pages, [cluster]).members[0]!;
}
