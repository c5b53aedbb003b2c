import { createHash } from 'node:crypto';
import { and, desc, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { snapshots } from '@/db/schema/snapshots';
import type { ClusterDefinition, Report } from '@/lib/analysis/report';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { oncePerPage } from '@/lib/platform/once-per-page';
import { loadQueryInputs } from '@/lib/traffic/query-clusters/query-inputs';
import { hasAnswersSince } from './site-citations';
import type { PageTable } from './page-table';
import { unpackPages, type StoredPages } from './stored-pages';
import { readStoredReport } from './stored-report';

export interface SnapshotInfo {
  id: string;
  createdAt: string;
  isLatest: boolean;
  /** The site's data, clusters or settings have changed since. */
  isOutdated: boolean;
}

export function inputsHash(site: Site, clusters: ClusterDefinition[], queryInputs: string): string {
  const { dataVersion, conversionPages, vanityFilters, businessContext, goals, writerNotes } = site;
  const definitions = clusters.map(({ name, patterns }) => [name, patterns]);
  const inputs = [
    dataVersion,
    definitions,
    conversionPages,
    vanityFilters,
    businessContext,
    goals,
    writerNotes,
    site.brandTerms,
    site.brandExclusions,
    // Left out where empty, so that the hashes of snapshots that never had it still hold.
    ...(site.learnedBrandTerms ? [{ brand: site.learnedBrandTerms }] : []),
    ...(site.country ? [{ country: site.country }] : []),
    ...(queryInputs ? [queryInputs] : []),
  ];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

export const latestSnapshotId = oncePerPage(async (db: Database, site: Site): Promise<string | undefined> => {
  const [latest] = await db
    .select({ id: snapshots.id })
    .from(snapshots)
    .where(and(eq(snapshots.siteId, site.id), eq(snapshots.isScheduled, false)))
    .orderBy(desc(snapshots.createdAt))
    .limit(1);
  return latest?.id;
});

interface FoundSnapshot {
  snapshot: SnapshotInfo;
  report: Report;
}

const readSnapshot = oncePerPage(
  async (db: Database, site: Site, id: string, isLatest: boolean): Promise<FoundSnapshot> => {
    const [found] = await db
      .select({ createdAt: snapshots.createdAt, hash: snapshots.inputsHash, report: snapshots.report })
      .from(snapshots)
      .where(and(eq(snapshots.siteId, site.id), eq(snapshots.id, id)));
    if (!found) throw notFound('Snapshot');
    const isOutdated =
      found.hash !== inputsHash(site, await loadClusters(db, site), await loadQueryInputs(db, site)) ||
      (await hasAnswersSince(db, site, found.createdAt));
    return {
      snapshot: { id, createdAt: found.createdAt.toISOString(), isLatest, isOutdated },
      report: readStoredReport(found.report),
    };
  },
);

/** A snapshot by its id or as `latest`. Null only where `latest` is asked for and there is none yet. */
export async function findSnapshot(db: Database, site: Site, wanted: string): Promise<FoundSnapshot | null> {
  const latestId = await latestSnapshotId(db, site);
  const id = wanted === 'latest' ? latestId : idOf('Snapshot', wanted);
  return id ? readSnapshot(db, site, id, id === latestId) : null;
}

export async function loadSnapshotPages(db: Database, snapshotId: string): Promise<PageTable> {
  const [found] = await db.select({ pages: snapshots.pages }).from(snapshots).where(eq(snapshots.id, snapshotId));
  return unpackPages(found!.pages as StoredPages);
}
