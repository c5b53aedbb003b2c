import { sumNames, type Sums } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';

type Values = (number | null)[];

/** Rows as arrays, since field names would be most of the size. `columns` lets later versions add sums. */
export interface StoredPages {
  columns: readonly string[];
  rows: [id: number, host: string, spellings: string[], current: Values, previous: Values][];
}

export function packPages(pages: PageSums[]): StoredPages {
  const pack = (sums: Sums): Values => sumNames.map((name) => sums[name]);
  return {
    columns: sumNames,
    rows: pages.map((page) => [page.id, page.host, page.spellings, pack(page.current), pack(page.previous)]),
  };
}

export function unpackPages({ columns, rows }: StoredPages): PageSums[] {
  const places = sumNames.map((name) => [name, columns.indexOf(name)] as const);
  const unpack = (values: Values): Sums =>
    Object.fromEntries(places.map(([name, place]) => [name, values[place] ?? null])) as Sums;
  return rows.map(([id, host, spellings, current, previous]) => ({
    id,
    host,
    spellings,
    current: unpack(current),
    previous: unpack(previous),
  }));
}
