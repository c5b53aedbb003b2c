import { z } from 'zod';
import { transaction } from '@/db/connection';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { clusterInput } from '@/lib/traffic/clusters/cluster-input';
import { MAX_PATTERNS } from '@/lib/platform/pattern-input';
import { insertClusters } from '@/lib/traffic/clusters/create-clusters';
import { AppError, notFound } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { findRun } from './find-run';
import { pagePatterns } from './page-patterns';

/** Makes a content cluster of exactly a community's pages. */
export const adoptCommunity = siteVerb({
  access: 'write',
  input: z.object({ runId: z.string(), communityId: z.string(), name: clusterInput.shape.name.optional() }),
  async run({ runId, communityId, name }, { site, auditAs }): Promise<ClusterDefinition> {
    const community = (await findRun(site, runId)).communities.find(({ id }) => String(id) === communityId);
    if (!community) throw notFound('Community');
    const patterns = pagePatterns(community.urls, site.host);
    if (patterns.length > MAX_PATTERNS) {
      throw new AppError(
        'too_large',
        `A cluster holds at most ${MAX_PATTERNS} patterns, and this community has ${patterns.length} pages. Describe it with a wildcard under Traffic → Clusters.`,
      );
    }
    const cluster = parseInput(clusterInput, { name: name ?? community.name.slice(0, 100).toWellFormed(), patterns });
    auditAs(`Added the cluster “${cluster.name}” from a keyword community`);
    return (await transaction((tx) => insertClusters(tx, site, [cluster])))[0]!;
  },
});
