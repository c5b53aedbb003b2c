import { z } from 'zod';
import type { Report } from '@/lib/analysis/report';
import { sortRows, type Sorting } from '@/lib/analysis/sorting';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { queryClusterFilter } from '../../choose';
import * as shared from '../../schemas';

const CLUSTERS_SHOWN = 50;

const group = shared.searchCompared.extend({ queries: shared.figure });
const counts = z.object({ clicks: shared.figure, impressions: shared.figure });

export const queryClusterOutput = {
  queryClusters: z
    .array(z.object({ id: z.string(), name: z.string(), ...group.shape }))
    .optional()
    .describe(`The first ${CLUSTERS_SHOWN} in order. Not with cluster.`),
  queryReconciliation: z
    .object({ coverage: shared.coverage, unclustered: group, overlap: counts, unlisted: counts, notes: shared.notes })
    .optional()
    .describe('All query clusters − overlap + unclustered + unlisted (withheld by Google, or cut off) = totals.'),
  queries: z.array(shared.queryRow).optional().describe('Only with query_cluster.'),
};

type Answer = z.input<z.ZodObject<typeof queryClusterOutput>>;

export function everyQueryCluster({ queryClusters, queryReconciliation }: Report, order: Sorting['order']): Answer {
  const sorted = sortRows(queryClusters, { sort: 'clicks', order });
  return { queryClusters: sorted.slice(0, CLUSTERS_SHOWN), queryReconciliation };
}

export async function oneQueryCluster(
  actor: Actor,
  { queryClusters, queryReconciliation }: Report,
  reference: string,
  asked: Parameters<typeof listQueries>[1],
): Promise<Answer & { nextCursor: string | null }> {
  if (asked.cluster) throw new AppError('bad_input', 'Give either cluster or query_cluster, not both.');
  const queryCluster = await queryClusterFilter(actor, asked.siteId, reference);
  const { data: queries, nextCursor } = await listQueries(actor, { ...asked, queryCluster });
  return {
    queryClusters: queryClusters.filter(({ id }) => id === queryCluster),
    queryReconciliation,
    queries,
    nextCursor,
  };
}
