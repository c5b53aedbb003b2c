import { z } from 'zod';
import { transaction } from '@/db/connection';
import { formatCount } from '@/lib/analysis/format';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { AppError, notFound } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { queryPatternProblem } from '@/lib/traffic/pure/queries/query-patterns';
import { insertQueryCluster } from '@/lib/traffic/query-clusters/change-query-clusters';
import { MAX_QUERY_PATTERNS, queryClusterInput } from '@/lib/traffic/query-clusters/query-cluster-input';
import { findRun } from './find-run';
import { eachGroup } from './list-groups';

/** Makes a query cluster of exactly a topic's keywords. */
export const adoptTopic = siteVerb({
  access: 'write',
  input: z.object({ runId: z.string(), keywordTopicId: z.string(), name: queryClusterInput.shape.name.optional() }),
  async run({ runId, keywordTopicId, name }, { site, auditAs }): Promise<ClusterDefinition> {
    const run = await findRun(site, runId);
    const topic = run.topics.find(({ id }) => String(id) === keywordTopicId);
    if (!topic) throw notFound('Topic');
    const patterns = (await Array.fromAsync(eachGroup(run.id, { topic: topic.id })))
      .flatMap(({ keywords }) => keywords.map(({ keyword }) => `[${keyword}]`))
      .filter((pattern) => !queryPatternProblem(pattern));
    if (patterns.length > MAX_QUERY_PATTERNS) {
      throw new AppError(
        'too_large',
        `A query cluster holds at most ${formatCount(MAX_QUERY_PATTERNS)} patterns, and this topic has ${formatCount(patterns.length)} keywords. Describe it with a few phrases under Traffic → Clusters.`,
      );
    }
    const cluster = parseInput(queryClusterInput, { name: name ?? topic.name.slice(0, 100).toWellFormed(), patterns });
    auditAs(`Added the query cluster “${cluster.name}” from a keyword topic`);
    return transaction((tx) => insertQueryCluster(tx, site, cluster));
  },
});
