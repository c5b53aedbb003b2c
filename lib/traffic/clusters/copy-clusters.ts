import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { listOf, plural } from '@/lib/analysis/format';
import { parsePattern, writePattern } from '@/lib/analysis/pattern-text';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { AppError, notFound } from '@/lib/platform/errors';
import { findSite, siteVerb } from '@/lib/platform/verb';
import { insertQueryClusters, lockQueryClusters } from '@/lib/traffic/query-clusters/change-query-clusters';
import { loadQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { MAX_CLUSTERS } from './cluster-input';
import { lockClusters, sameName } from './cluster-limits';
import { insertClusters } from './create-clusters';
import { loadClusters } from './list-clusters';

interface Copied {
  added: ClusterDefinition[];
  /** Names that this site has already. Its own clusters are left as they are. */
  skipped: string[];
}

export interface CopiedClusters extends Copied {
  queryClusters: Copied;
}

/** `help.a.example/*` becomes `help.b.example/*`, since the first would match nothing on the other site. */
function onOwnHosts(pattern: string, sourceHost: string, siteHost: string): string {
  const parts = parsePattern(pattern);
  if (!('host' in parts) || !parts.host || !`.${parts.host}`.endsWith(`.${sourceHost}`)) return pattern;
  return writePattern({ ...parts, host: parts.host.slice(0, -sourceHost.length) + siteHost });
}

async function copyNew(
  chosen: ClusterDefinition[],
  existing: ClusterDefinition[],
  insert: (fresh: ClusterDefinition[]) => Promise<ClusterDefinition[]>,
): Promise<Copied> {
  const isTaken = (cluster: ClusterDefinition): boolean => existing.some((own) => sameName(own, cluster));
  return {
    added: await insert(chosen.filter((cluster) => !isTaken(cluster))),
    skipped: chosen.filter(isTaken).map(({ name }) => name),
  };
}

/** Adds another site's clusters, of pages and of queries, to this one: all that are new, or none. */
export const copyClusters = siteVerb({
  access: 'write',
  input: z.object({
    fromSiteId: z.string('is required'),
    clusterIds: z
      .array(z.string(), 'must be a list')
      .max(2 * MAX_CLUSTERS)
      .optional()
      .describe('Of either kind. All of them unless given'),
  }),
  async run({ fromSiteId, clusterIds }, { actor, site, auditAs }): Promise<CopiedClusters> {
    const source = await findSite(actor, fromSiteId);
    if (source.id === site.id) throw new AppError('bad_input', 'Choose another site to copy from.');
    const all = [await loadClusters(database(), source), await loadQueryClusters(database(), source)];
    if (clusterIds?.some((wanted) => !all.flat().some(({ id }) => id === wanted))) throw notFound('Cluster');
    const [ofPages = [], ofQueries = []] = all.map((own) => own.filter(({ id }) => clusterIds?.includes(id) ?? true));
    if (ofPages.length + ofQueries.length === 0)
      throw new AppError('bad_input', `There are no clusters to copy from ${source.name}.`);
    const moved = ofPages.map((cluster) => ({
      ...cluster,
      patterns: cluster.patterns.map((one) => onOwnHosts(one, source.host, site.host)),
    }));
    return transaction(async (tx) => {
      const pages = await copyNew(moved, await lockClusters(tx, site), (fresh) => insertClusters(tx, site, fresh));
      const queries = await copyNew(ofQueries, await lockQueryClusters(tx, site), (fresh) =>
        insertQueryClusters(tx, site, fresh),
      );
      const counts = Object.entries({ cluster: pages, 'query cluster': queries })
        .filter(([, { added }]) => added.length > 0)
        .map(([noun, { added }]) => plural(added.length, noun));
      auditAs(counts.length > 0 && `Copied ${listOf(counts)} from “${source.name}”`);
      return { ...pages, queryClusters: queries };
    });
  },
});
