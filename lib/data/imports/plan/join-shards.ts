import { plural } from '@/lib/analysis/format';
import { spanning } from '@/lib/data/reader/describe-table';
import type { Table } from '@/lib/data/reader/types';

/** BigQuery numbers the files of one result with twelve digits, from zero. */
const SHARD_NUMBER = /(?<!\d)0{6}\d{6}(?!\d)/;

function addUp<Key extends string>(entries: [Key, number][]): Map<Key, number> {
  const sums = new Map<Key, number>();
  for (const [key, value] of entries) sums.set(key, (sums.get(key) ?? 0) + value);
  return sums;
}

function joined(shards: Table[]): Table {
  const first = shards[0]!;
  if (shards.length === 1) return first;
  return {
    ...first,
    file: `${first.file} and ${plural(shards.length - 1, 'more shard')}`,
    rowCount: shards.reduce((sum, { rowCount }) => sum + rowCount, 0),
    totals: Object.fromEntries(addUp(shards.flatMap(({ totals }) => Object.entries(totals)))),
    period: spanning(shards.flatMap(({ period }) => period ?? [])),
    days: new Set(shards.flatMap(({ days }) => [...days])),
    hosts: addUp(shards.flatMap(({ hosts }) => [...hosts])),
    rowLabels: new Set(shards.flatMap(({ rowLabels }) => [...rowLabels])),
    notes: shards.flatMap(({ notes }) => notes),
    async *rows() {
      for (const shard of shards) yield* shard.rows();
    },
  };
}

/** The shards of one BigQuery export share their dates and no rows, so they are one table and not rivals. */
export function joinShards(tables: Table[]): Table[] {
  const exports = Map.groupBy(tables, (table) =>
    SHARD_NUMBER.test(table.file) && table.rowCount > 0 && !table.comparison
      ? JSON.stringify([table.file.replace(SHARD_NUMBER, ''), table.preview.header])
      : table,
  );
  // A shard that was sent twice counts once.
  return [...exports.values()].map((shards) =>
    joined([...new Map(shards.map((shard) => [shard.file, shard])).values()]),
  );
}
