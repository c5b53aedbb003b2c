import { and, eq, or } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { isSearchDataset, type Basis, type Dataset, type Slice } from '@/lib/analysis/slices';
import { beginFactChange, removeSlices } from './remove-slices';
import { periodKey, stageRows, type FactRows } from './stage-rows';
import { storeAnalyticsFacts, storeNames, storeSearchFacts } from './store-staged';

export interface FactBatch {
  dataset: Dataset;
  origin: Slice['origin'];
  importId?: string;
  basis?: Basis;
  filter?: string;
  /** A function is called once the rows have been read, for caveats that only the rows reveal. */
  notes?: Note[] | ((period: Period, rowCount: number) => Note[]);
  /** Days or periods that the source covers even if no row names them: known to be zero, not unknown. */
  covers?: Period[];
  rows: FactRows;
}

const SLICES_PER_INSERT = 1000;

/**
 * Stores rows as one slice per day or period, adding up rows that fall together. A synced day replaces its earlier
 * self. An import only outranks what it overlaps (see `chooseSlices`), so that undoing it brings the old figures back.
 */
export async function writeFacts(tx: Transaction, site: Site, batch: FactBatch): Promise<{ rowCount: number }> {
  const { dataset, origin, importId, basis = 'whole', filter = '', notes = [] } = batch;
  const staged = await stageRows(tx, site.host, batch.rows);
  const rowCounts = new Map([
    ...(batch.covers ?? []).map((period) => [periodKey(period), 0] as const),
    ...staged.periods,
  ]);
  const written = [...rowCounts].map(([key, rowCount]) => {
    const [start = '', end = ''] = key.split('/');
    const sliceNotes = typeof notes === 'function' ? notes({ start, end }, rowCount) : notes;
    return { siteKey: site.key, dataset, origin, importId, basis, filter, start, end, rowCount, notes: sliceNotes };
  });
  if (written.length === 0) return { rowCount: 0 };

  await beginFactChange(tx, site);
  const sliceIds: Record<string, number> = {};
  for (let offset = 0; offset < written.length; offset += SLICES_PER_INSERT) {
    const group = written.slice(offset, offset + SLICES_PER_INSERT);
    if (origin !== 'import') {
      const samePeriods = or(...group.map(({ start, end }) => and(eq(slices.start, start), eq(slices.end, end))));
      await removeSlices(tx, site, and(eq(slices.dataset, dataset), eq(slices.origin, origin), samePeriods));
    }
    const inserted = await tx
      .insert(slices)
      .values(group)
      .returning({ id: slices.id, start: slices.start, end: slices.end });
    for (const slice of inserted) sliceIds[periodKey(slice)] = slice.id;
  }

  await storeNames(tx, site.key);
  if (isSearchDataset(dataset)) await storeSearchFacts(tx, site.key, sliceIds, staged.hasFragments);
  else await storeAnalyticsFacts(tx, site.key, sliceIds);
  return { rowCount: staged.rowCount };
}
