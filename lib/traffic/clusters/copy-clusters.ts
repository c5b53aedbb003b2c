import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { plural } from '@/lib/analysis/format';
import { parsePattern, writePattern } from '@/lib/analysis/pattern-text';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { AppError, notFound } from '@/lib/platform/errors';
import { findSite, siteVerb } from '@/lib/platform/verb';
import { MAX_CLUSTERS } from './cluster-input';
import { lockClusters, sameName } from './cluster-limits';
import { insertClusters } from './create-clusters';
import { loadClusters } from './list-clusters';

export interface CopiedClusters {
  added: ClusterDefinition[];
  /** Names that this site has already. Its own clusters are left as they are. */
  skipped: string[];
}

/** `help.a.example/*` becomes `help.b.example/*`, since the first would match nothing on the other site. */
function onOwnHosts(pattern: string, sourceHost: string, siteHost: string): string {
  const parts = parsePattern(pattern);
  if (!('host' in parts) || !parts.host || !`.${parts.host}`.endsWith(`.${sourceHost}`)) return pattern;
  return writePattern({ ...parts, host: parts.host.slice(0, -sourceHost.length) + siteHost });
}

/** Adds another site's clusters to this one: all that are new, or none. */
export const copyClusters = siteVerb({
  access: 'write',
  input: z.object({
    fromSiteId: z.string('is required'),
    clusterIds: z.array(z.string(), 'must be a list').max(MAX_CLUSTERS).optional().describe('All of them unless given'),
  }),
  async run({ fromSiteId, clusterIds }, { actor, site, auditAs }): Promise<CopiedClusters> {
    const source = await findSite(actor, fromSiteId);
    if (source.id === site.id) throw new AppError('bad_input', 'Choose another site to copy from.');
    const all = await loadClusters(database(), source);
    if (clusterIds?.some((wanted) => !all.some(({ id }) => id === wanted))) throw notFound('Cluster');
    const chosen = all.filter(({ id }) => clusterIds?.includes(id) ?? true);
    if (chosen.length === 0) throw new AppError('bad_input', `There are no clusters to copy from ${source.name}.`);
    return transaction(async (tx) => {
      const existing = await lockClusters(tx, site);
      const isTaken = (cluster: ClusterDefinition): boolean => existing.some((own) => sameName(own, cluster));
      const fresh = chosen
        .filter((cluster) => !isTaken(cluster))
        .map(({ name, patterns }) => ({
          name,
          patterns: patterns.map((one) => onOwnHosts(one, source.host, site.host)),
        }));
      const added = await insertClusters(tx, site, fresh);
      auditAs(added.length > 0 && `Copied ${plural(added.length, 'cluster')} from “${source.name}”`);
      return { added, skipped: chosen.filter(isTaken).map(({ name }) => name) };
    });
  },
});
