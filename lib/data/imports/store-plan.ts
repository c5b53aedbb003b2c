import { createHash } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { importChunks, imports, type ImportRecord } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';
import { includeHostsOf } from '@/lib/data/facts/include-hosts';
import { removeSlices } from '@/lib/data/facts/remove-slices';
import { forgetRemovedRows } from '@/lib/data/facts/reread-pages';
import { isUsualSurface } from '@/lib/analysis/surfaces';
import type { Row, Table } from '@/lib/data/reader/types';
import type { Answers } from './answers';
import { lockImport } from './find-import';
import { pathOnlyImports } from './path-only';
import { discardEarlierAttempts } from './pending-imports';
import type { Plan } from './plan/plan-import';
import { withScopeNotes } from './scope-notes';
import { storeIndexing } from './store-indexing';
import { storeLists } from './store-lists';
import { storeWrites } from './store-writes';

/** The files' content and what was made of it. Their names and order, and answers that changed nothing, do not count. */
function fingerprintOf({ files, answers }: ImportRecord, { writes: all, lists, indexing }: Plan): string {
  // Left out, so that files imported before segments were kept are still known.
  const writes = all.filter(({ splitBy }) => !splitBy);
  const shape = ({ kind, columns, days }: Table): unknown[] => [kind, columns, [...days].sort()];
  const parts = [
    ...new Set(files.map(({ sha256 }) => sha256)),
    ...writes.map(({ dataset, period, table }) => JSON.stringify([dataset, period.start, period.end, shape(table)])),
    ...writes.flatMap(({ surface }) => (isUsualSurface(surface) ? [] : `${surface.provider} ${surface.searchType}`)),
    ...lists.map((list) => JSON.stringify(shape(list))),
    ...indexing.map(({ asOf }) => `indexing ${asOf}`),
    (answers as Answers).encoding ?? '',
  ];
  return createHash('sha256').update(parts.sort().join('\n')).digest('hex');
}

/** Stores all of a plan in the caller's transaction. Answers with the earlier import where it is a repeat. */
export async function storePlan(
  tx: Transaction,
  { site, importId, plan }: { site: Site; importId: string; plan: Plan },
  rowsOf: (table: Table) => AsyncIterable<Row[]>,
): Promise<ImportRecord> {
  const record = await lockImport(tx, site, importId);
  if (record.status === 'done') return record;
  await discardEarlierAttempts(tx, record);
  const fingerprint = fingerprintOf(record, plan);
  const [earlier] = await tx
    .select()
    .from(imports)
    .where(and(eq(imports.siteId, site.id), eq(imports.fingerprint, fingerprint)));
  if (earlier && (await pathOnlyImports(tx, site)).has(earlier.id)) {
    await removeSlices(tx, site, eq(slices.importId, earlier.id));
    await tx.delete(imports).where(eq(imports.id, earlier.id));
    await forgetRemovedRows(tx, site);
  } else if (earlier) {
    await tx.delete(imports).where(eq(imports.id, importId));
    return earlier;
  }

  await storeWrites(tx, { site, importId }, plan.writes, rowsOf);
  if ((record.answers as Answers).allowOtherDomain) await includeHostsOf(tx, site, importId);
  await storeLists(tx, { importId, siteHost: site.host }, plan.lists, rowsOf);
  await storeIndexing(tx, { importId, siteHost: site.host }, plan.indexing);
  await tx.delete(importChunks).where(eq(importChunks.importId, importId));
  const [stored] = await tx
    .update(imports)
    .set({ status: 'done', fingerprint, summary: await withScopeNotes(tx, site, importId, plan.summary) })
    .where(eq(imports.id, importId))
    .returning();
  return stored!;
}
