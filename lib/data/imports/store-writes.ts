import type { Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { wholeProperty } from '@/lib/analysis/scope-filters';
import { CollectedRows, ROWS_PER_LOOKUP } from '@/lib/data/facts/collect-rows';
import { NameBook } from '@/lib/data/facts/name-book';
import { storeCollected, type FactSeries } from '@/lib/data/facts/write-facts';
import type { Row, Table } from '@/lib/data/reader/types';
import { factRows, rowsFor } from './fact-rows';
import { wholeHostInName } from './plan/check-domain';
import type { Write } from './plan/write';

/** Rows wait in memory until their table is read, so a pass holds little more than the largest upload does alone. */
const MAX_ROWS_HELD = 6_000_000;

const rowsHeldBy = ({ dataset, table }: Write): number => (dataset.includes('Site') ? 0 : table.rowCount);

const takesEveryRow = ({ onlyRow, repeatKey }: Write): boolean => !onlyRow && !repeatKey;

/** Writes that follow each other and take the same rows share one reading of their table. */
export function passesOf(writes: Write[]): Write[][] {
  const passes: Write[][] = [];
  for (const write of writes) {
    const joined = [...(passes.at(-1) ?? []), write];
    const isShared =
      joined.length > 1 &&
      joined.every((each) => each.table === write.table && takesEveryRow(each)) &&
      joined.reduce((sum, each) => sum + rowsHeldBy(each), 0) <= MAX_ROWS_HELD;
    if (isShared) passes.at(-1)!.push(write);
    else passes.push([write]);
  }
  return passes;
}

/** Each batch is read while Postgres looks up the names of the one before. */
async function* inLookups(batches: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  const remaining = batches[Symbol.asyncIterator]();
  let spare: Row[] = [];
  async function take(): Promise<Row[]> {
    const parts = [spare];
    for (let count = spare.length, next; count < ROWS_PER_LOOKUP && !(next = await remaining.next()).done;)
      count += parts[parts.push(next.value) - 1]!.length;
    const rows = ([] as Row[]).concat(...parts);
    spare = rows.splice(ROWS_PER_LOOKUP);
    return rows;
  }
  let ahead = take();
  try {
    for (let rows; (rows = await ahead).length > 0;) {
      ahead = take();
      // It is awaited above, unless storing fails first.
      ahead.catch(() => {});
      yield rows;
    }
  } finally {
    await ahead.catch(() => {});
    await remaining.return?.();
  }
}

function seriesOf(
  { dataset, splitBy, surface, basis, filter, notes, covers, table }: Write,
  importId: string,
): FactSeries {
  const property = wholeHostInName(table);
  const narrowedTo = property && wholeProperty(property);
  return { narrowedTo, dataset, splitBy, ...surface, origin: 'import', importId, basis, filter, notes, covers };
}

export async function storeWrites(
  tx: Transaction,
  { site, importId }: { site: Site; importId: string },
  writes: Write[],
  rowsOf: (table: Table) => AsyncIterable<Row[]>,
): Promise<void> {
  for (const pass of passesOf(writes)) {
    const names = new NameBook(site);
    const collected = pass.map(({ dataset }) => new CollectedRows(site, dataset, names));
    for await (const rows of inLookups(rowsFor(pass[0]!, rowsOf(pass[0]!.table))))
      for (const [at, write] of pass.entries()) await collected[at]!.add(tx, factRows(write, rows));
    for (const write of pass) await storeCollected(tx, seriesOf(write, importId), collected.shift()!);
  }
}
