import { sumNames, type DaysByMetric, type PairSide } from '@/lib/analysis/figures';
import type { PageAlias } from '@/lib/analysis/report';
import { newColumns, packColumns, unpackColumns } from '@/lib/data/facts/columns';
import { PageTable, sumColumns } from './page-table';

type Values = (number | null)[];

/** Format 1. */
interface PageRows {
  rows: [id: number, host: string, spellings: string[], current: Values, previous: Values][];
}

/** Format 2, which opens several times as fast. */
interface PageColumns {
  /** Empty where the page before has the same. */
  hosts: string[];
  spellings: string[][];
  /** By row, for the few pages that have any. */
  aliases?: Record<number, PageAlias[]>;
  /** Packed columns: the ids, each sum now, and each sum before. */
  base64: string;
  days?: DaysByMetric;
}

/** `columns` names the sums, so that later versions can add some. */
export type StoredPages = { columns: readonly string[] } & (PageRows | PageColumns);

export function packPages({ names, columns, days }: PageTable): StoredPages {
  const sums = [columns.current, columns.previous].flatMap((side) => sumNames.map((name) => side[name]));
  return {
    columns: sumNames,
    hosts: names.map(({ host }, row) => (host === names[row - 1]?.host ? '' : host)),
    spellings: names.map(({ spellings }) => spellings),
    aliases: Object.fromEntries(names.flatMap(({ aliases }, row) => (aliases ? [[row, aliases]] : []))),
    base64: packColumns([new Float64Array(names.map(({ id }) => id)), ...sums]).toString('base64'),
    days,
  };
}

function unpackRows(sumsNamed: readonly string[], { rows }: PageRows): PageTable {
  const places: Record<PairSide, 3 | 4> = { current: 3, previous: 4 };
  return new PageTable(
    rows.map(([id, host, spellings]) => ({ id, host, spellings })),
    sumColumns((side, name) => Float64Array.from(rows, (row) => row[places[side]][sumsNamed.indexOf(name)] ?? NaN)),
  );
}

export function unpackPages(stored: StoredPages): PageTable {
  const { columns: sumsNamed } = stored;
  if ('rows' in stored) return unpackRows(sumsNamed, stored);
  const rowCount = stored.hosts.length;
  const columns = newColumns(1 + 2 * sumsNamed.length, rowCount);
  unpackColumns(Buffer.from(stored.base64, 'base64'), rowCount, columns);
  let host = '';
  return new PageTable(
    stored.spellings.map((spellings, row) => ({
      id: columns[0]![row]!,
      host: (host = stored.hosts[row] || host),
      spellings,
      ...(stored.aliases?.[row] && { aliases: stored.aliases[row] }),
    })),
    sumColumns((side, name) =>
      sumsNamed.includes(name)
        ? columns[1 + sumsNamed.indexOf(name) + (side === 'current' ? 0 : sumsNamed.length)]!
        : new Float64Array(rowCount).fill(NaN),
    ),
    stored.days,
  );
}
