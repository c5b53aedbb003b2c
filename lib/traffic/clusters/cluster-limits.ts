import { sql } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { planLimit } from '@/lib/accounts/billing/limits';
import { workspacePlan } from '@/lib/accounts/billing/plans';
import { AppError } from '@/lib/platform/errors';
import { MAX_CLUSTERS } from './cluster-input';
import { loadClusters } from './list-clusters';

/** The site's clusters, which stay as they are until the transaction ends: counting and then inserting is safe. */
export async function lockClusters(tx: Transaction, site: Site): Promise<ClusterDefinition[]> {
  // Not the site's row, which a long import holds.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('pagetide:clusters'), ${site.key})`);
  return loadClusters(tx, site);
}

export interface ClusterRoom {
  /** How many more the site may have. */
  room: number;
  refusal: (adding: number) => AppError;
}

export async function clusterRoom(db: Database, site: Site, existing: number, noun = 'cluster'): Promise<ClusterRoom> {
  const plan = await workspacePlan(db, site.workspaceId);
  const limit = site.isSample ? null : plan.clustersPerSite;
  const state = (adding: number): string => `This site has ${existing}, and you are adding ${adding}.`;
  return {
    room: Math.max(0, (limit ?? MAX_CLUSTERS) - existing),
    refusal: (adding) =>
      limit === null
        ? new AppError('bad_input', `A site may have at most ${MAX_CLUSTERS} ${noun}s. ${state(adding)}`)
        : planLimit(
            plan,
            'clustersPerSite',
            `The ${plan.label} plan allows ${plural(limit, noun)} a site. ${state(adding)}`,
            existing + adding,
          ),
  };
}

export function sameName(a: { name: string }, b: { name: string }): boolean {
  return a.name.toLowerCase() === b.name.toLowerCase();
}

/** Briefings and scripts refer to clusters by name, so each must have its own. */
export function checkNamesDiffer(clusters: { name: string }[]): void {
  const repeated = clusters.find((cluster, index) => clusters.findIndex((other) => sameName(cluster, other)) < index);
  if (repeated) throw new AppError('bad_input', `There is already a cluster named "${repeated.name}".`);
}
