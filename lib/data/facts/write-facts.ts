import { and, eq, or } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { HostHits } from '@/lib/analysis/left-out';
import type { Note } from '@/lib/analysis/notes';
import { samePeriod, type Period } from '@/lib/analysis/periods';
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
import { periodKey, type FactRow, type FactRows } from './fact-row';
import { MergedRows } from './merge-rows';
import { NameBook } from './name-book';
import { beginFactChange, removeSlices } from './remove-slices';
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

const SLICES_PER_INSERT = 1000;
const ROWS_PER_LOOKUP = 25_000;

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
  const { dataset, origin, importId, provider = 'google', basis = 'whole', filter = '', notes = [] } = batch;
  const searchType = isSearchDataset(dataset) ? (batch.searchType ?? 'web') : null;
  const splitBy = isSegmented(dataset) ? batch.splitBy : null;
  if (splitBy === undefined) throw new Error(`${dataset} must say what it is split by`);
  const periods = new Map<string, MergedRows>();
  function rowsOf(period: Period): MergedRows {
    const key = periodKey(period);
    if (!periods.has(key)) periods.set(key, new MergedRows(isSearchDataset(dataset)));
    return periods.get(key)!;
  }

  let isLocked = false;
  for await (const rows of inBatches(batch.rows)) {
    if (!isLocked) await beginFactChange(tx, site);
    isLocked = true;
    const { pages, terms, fragments } = await names.identify(tx, rows, isSearchDataset(dataset));
    const segments = splitBy && (await names.segments.identify(tx, rows));
    let merged = rowsOf(rows[0]!);
    rows.forEach((row, at) => {
      if (at > 0 && !samePeriod(row, rows[at - 1]!)) merged = rowsOf(row);
      merged.add(row, pages[at]!, terms[at]!, fragments[at]!, segments?.[at] ?? 0);
    });
  }
  batch.covers?.forEach(rowsOf);
  if (periods.size === 0) return { rowCount: 0 };
  if (!isLocked) await beginFactChange(tx, site);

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
