import { sum } from '@/lib/analysis/statistics';
import { addParts, causes, type Contribution, type Parts } from './causes';
import type { Driver } from './diagnosis';

const PER_CAUSE = 8;

export type Unnamed<Key> = Omit<Driver, 'id' | 'name'> & { key: Key };

export function driverOf<Key>(key: Key, all: Parts[]): Unnamed<Key> {
  const parts = addParts(all);
  return { key, parts, change: Math.round(sum(Object.values(parts))) + 0 };
}

/** Adds contributions up by page, query or any other key. A null key is left out. */
export function driversBy<Key>(
  contributions: Contribution[],
  keyOf: (contribution: Contribution) => Key | null,
): Unnamed<Key>[] {
  return [...Map.groupBy(contributions, keyOf)].flatMap(([key, own]) =>
    key === null
      ? []
      : [
          driverOf(
            key,
            own.map(({ parts }) => parts),
          ),
        ],
  );
}

/** Those that lead for some cause or overall, largest change first. */
export function leading<Row extends Pick<Driver, 'change' | 'parts'>>(drivers: Row[]): Row[] {
  const sizes = [(row: Row) => row.change, ...causes.map((cause) => (row: Row) => row.parts[cause])];
  const kept = sizes.flatMap((size) =>
    drivers
      .filter((row) => Math.abs(size(row)) >= 0.5)
      .sort((a, b) => Math.abs(size(b)) - Math.abs(size(a)))
      .slice(0, PER_CAUSE),
  );
  return [...new Set(kept)].sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
}
