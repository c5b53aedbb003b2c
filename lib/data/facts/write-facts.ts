import { and, eq, or } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { HostHits } from '@/lib/analysis/left-out';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Dimension } from '@/lib/analysis/segments';
import {
  isSearchDataset,
  isSegmented,
  type Basis,
  type Dataset,
  type Provider,
  type SearchType,
  type Slice,
} from '@/lib/analysis/slices';
import { CollectedRows, ROWS_PER_LOOKUP } from './collect-rows';
import { periodKey, type FactRow, type FactRows } from './fact-row';
import { NameBook } from './name-book';
import { removeSlices } from './remove-slices';
import { countLeftOut } from './survey-slices';
import { writeBlocks } from './write-blocks';

export interface FactBatch {
  dataset: Dataset;
  origin: Slice['origin'];
  importId?: string;
  /** Google unless given. */
  provider?: Provider;
  /** Web search unless given. Visits have none. */
  searchType?: SearchType | null;
  /** What the rows name. A dataset by segment must say, since it answers no filter on anything else. */
  splitBy?: Dimension[];
  basis?: Basis;
  filter?: string;
  /** A function is called once the rows have been read, for caveats that only the rows reveal. */
  notes?: Note[] | ((period: Period, rowCount: number) => Note[]);
  /** Days or periods that the source covers even if no row names them: known to be zero, not unknown. */
  covers?: Period[];
  /** The site's `scopeKey`, where the request was narrowed to the site or needed no narrowing. */
  narrowedTo?: string;
  /** The only key events that the rows count. */
  countedEvents?: string[];
  /** What the source was asked to leave out. Rows of other hosts that are handed over are counted without this. */
  leftOut?: (period: Period) => HostHits[];
  rows: FactRows;
}

export type FactSeries = Omit<FactBatch, 'rows'>;

const SLICES_PER_INSERT = 1000;

async function* inBatches(rows: FactRows): AsyncGenerator<FactRow[]> {
  // Awaiting each row would cost as much as storing it.
  if (Symbol.iterator in rows) {
    const remaining = Iterator.from(rows);
    for (;;) {
      const batch: FactRow[] = [];
      for (let next; batch.length < ROWS_PER_LOOKUP && !(next = remaining.next()).done;) batch.push(next.value);
      if (batch.length === 0) return;
      yield batch;
    }
  }
  let batch: FactRow[] = [];
  for await (const row of rows) {
    if (batch.push(row) < ROWS_PER_LOOKUP) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/**
 * Stores rows as one slice per day or period, adding up rows that fall together. A synced day replaces its earlier
 * self. An import only outranks what it overlaps (see `chooseSlices`), so that undoing it brings the old figures back.
 */
export async function writeFacts(
  tx: Transaction,
  site: Site,
  batch: FactBatch,
  names = new NameBook(site),
): Promise<{ rowCount: number }> {
  const collected = new CollectedRows(site, batch.dataset, names);
  for await (const rows of inBatches(batch.rows)) await collected.add(tx, rows);
  return storeCollected(tx, batch, collected);
}

/** The second half of `writeFacts`, for a caller that collects several datasets from one reading. */
export async function storeCollected(
  tx: Transaction,
  batch: FactSeries,
  collected: CollectedRows,
): Promise<{ rowCount: number }> {
  const { site, names, periods } = collected;
  const { dataset, origin, importId, provider = 'google', basis = 'whole', filter = '', notes = [] } = batch;
  const searchType = isSearchDataset(dataset) ? (batch.searchType ?? 'web') : null;
  const splitBy = isSegmented(dataset) ? batch.splitBy : null;
  if (splitBy === undefined) throw new Error(`${dataset} must say what it is split by`);
  for (const period of batch.covers ?? []) collected.rowsOf(period);
  if (periods.size === 0) return { rowCount: 0 };
  await collected.lock(tx);

  const shared = {
    siteKey: site.key,
    dataset,
    origin,
    importId,
    provider,
    searchType,
    splitBy,
    basis,
    filter,
    narrowedTo: batch.narrowedTo,
    countedEvents: batch.countedEvents?.length ? batch.countedEvents : null,
  };
  const sameSeries = and(
    eq(slices.dataset, dataset),
    eq(slices.origin, origin),
    eq(slices.provider, provider),
    searchType ? eq(slices.searchType, searchType) : undefined,
  );
  const written = [...periods].map(([key, { rowCount, hasRevenue }]) => {
    const [start = '', end = ''] = key.split('/');
    const sliceNotes = typeof notes === 'function' ? notes({ start, end }, rowCount) : notes;
    const filteredOut = batch.leftOut?.({ start, end });
    return {
      ...shared,
      start,
      end,
      rowCount,
      hasRevenue,
      notes: sliceNotes,
      filteredOut: filteredOut?.length ? filteredOut : null,
    };
  });
  const sliceIds: Record<string, number> = {};
  for (let offset = 0; offset < written.length; offset += SLICES_PER_INSERT) {
    const group = written.slice(offset, offset + SLICES_PER_INSERT);
    if (origin !== 'import') {
      const samePeriods = or(...group.map(({ start, end }) => and(eq(slices.start, start), eq(slices.end, end))));
      await removeSlices(tx, site, and(sameSeries, samePeriods));
    }
    const inserted = await tx
      .insert(slices)
      .values(group)
      .returning({ id: slices.id, start: slices.start, end: slices.end });
    for (const slice of inserted) sliceIds[periodKey(slice)] = slice.id;
  }

  await writeBlocks(
    tx,
    site.key,
    periods.entries().map(([key, rows]) => ({ sliceId: sliceIds[key]!, rows: rows.merged() })),
  );
  await names.foldNewAddresses(tx);
  await countLeftOut(tx, site, Object.values(sliceIds));
  return { rowCount: written.reduce((sum, { rowCount }) => sum + rowCount, 0) };
}
