import { and, eq, isNotNull, isNull } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { siteSources } from '@/db/schema/google';
import { sites, type Site } from '@/db/schema/sites';
import { pausedRefusal } from '@/lib/accounts/billing/paused-sites';
import { queueSync } from './queue-sync';
import { rulesOf } from './rules';

/** Those whose last sync followed other rules. A source in trouble waits for its next ordinary sync. */
async function sitesWithNewRules(siteId?: string): Promise<Pick<Site, 'id' | 'workspaceId'>[]> {
  const { id, workspaceId, url, host, includedHosts, excludedHosts, keptParameters, countedEvents } = sites;
  const rows = await database()
    .select({
      id,
      workspaceId,
      url,
      host,
      includedHosts,
      excludedHosts,
      keptParameters,
      countedEvents,
      kind: siteSources.kind,
      rules: siteSources.rules,
    })
    .from(siteSources)
    .innerJoin(sites, eq(id, siteSources.siteId))
    .where(and(isNotNull(siteSources.connectionId), isNull(siteSources.problem), siteId ? eq(id, siteId) : undefined));
  const changed = rows.filter((row) => row.rules !== rulesOf(row, row.kind));
  return [...new Map(changed.map((row) => [row.id, row])).values()];
}

/**
 * Starts a sync where a site's address, hosts, parameters or key events no longer fit its stored days. Without a site it looks at
 * all, for the rules that changed by an upgrade, or by an import that brought a host.
 */
export async function resyncWhereRulesChanged(siteId?: string): Promise<void> {
  for (const site of await sitesWithNewRules(siteId)) {
    if (!(await pausedRefusal(site))) await transaction((tx) => queueSync(tx, site, { join: true }));
  }
}
