import { and, desc, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { briefings, snapshots } from '@/db/schema/snapshots';
import type { Compared } from '@/lib/analysis/figures';
import type { Surface } from '@/lib/analysis/slices';
import type { Period } from '@/lib/analysis/periods';
import type { Report } from '@/lib/analysis/report';
import { AppError } from '@/lib/platform/errors';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { findSnapshot, type SnapshotInfo } from './find-snapshot';
import { readStoredTotals } from './stored-report';

export interface SnapshotSummary extends Period {
  id: string;
  createdAt: string;
  /** Null for Google web search and GA4. */
  surfaces: Surface[] | null;
  totals: Compared;
  clusterCount: number;
  writer: 'claude' | 'rules';
}

export const notAnalyzed = (): AppError => new AppError('not_found', 'This site has not been analyzed yet.');

export const getSnapshot = siteVerb({
  access: 'read',
  input: z.object({ snapshotId: z.string() }),
  async run({ snapshotId }, { site }): Promise<SnapshotInfo & Report> {
    const found = await findSnapshot(database(), site, snapshotId);
    if (!found) throw notAnalyzed();
    return { ...found.snapshot, ...found.report };
  },
});

export const listSnapshots = siteVerb({
  access: 'read',
  input: z.object(listFields(50)),
  async run(input, { site }): Promise<List<SnapshotSummary>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({
        id: snapshots.id,
        start: snapshots.start,
        end: snapshots.end,
        createdAt: snapshots.createdAt,
        surfaces: sql<Surface[] | null>`${snapshots.report} -> 'surfaces'`,
        totals: sql<Compared>`${snapshots.report} -> 'totals'`,
        clusterCount: sql<number>`json_array_length(${snapshots.report} -> 'clusters')`,
        writer: briefings.writer,
      })
      .from(snapshots)
      .innerJoin(briefings, eq(briefings.snapshotId, snapshots.id))
      .where(and(eq(snapshots.siteId, site.id), eq(snapshots.isScheduled, false)))
      .orderBy(desc(snapshots.createdAt))
      .limit(limit)
      .offset(offset);
    return toList(
      rows.map((row) => ({ ...row, totals: readStoredTotals(row.totals), createdAt: row.createdAt.toISOString() })),
      input,
    );
  },
});
