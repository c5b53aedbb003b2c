import { partitionOf } from './clustering/partition';
import { buildSparse } from './clustering/sparse';
import type { Method } from './methods';
import { findTopics, type Grouped, type Topics } from './topics';

/** With more groups than this, and most of the list, the brand is the list's subject and needs topics of its own. */
const MAX_DOMINANT_GROUPS = 200;

function only({ vectors, neighbours, groups }: Grouped, isKept: (group: number) => boolean): Grouped {
  const rows = [...groups.labels.keys()].filter((row) => isKept(groups.labels[row]!));
  const places = new Int32Array(groups.labels.length).fill(-1);
  rows.forEach((row, place) => (places[row] = place));
  const { starts, columns, values } = neighbours;
  return {
    vectors: buildSparse(rows.length, vectors.width, (place, tally) => tally.addRow(vectors, rows[place]!)),
    neighbours: buildSparse(rows.length, rows.length, (place, tally) => {
      for (let at = starts[rows[place]!]!; at < starts[rows[place]! + 1]!; at++)
        if (places[columns[at]!]! >= 0) tally.add(places[columns[at]!]!, values[at]!);
    }),
    groups: partitionOf(Int32Array.from(rows, (row) => groups.labels[row]!)),
  };
}

/** The groups of brand searches are one topic, however they are spelt. The others share the remaining topics. */
export function topicsAroundBrand(grouped: Grouped, isBrand: boolean[], method: Method, asked: number | null): Topics {
  const others = [...isBrand.keys()].filter((group) => !isBrand[group]);
  const branded = isBrand.length - others.length;
  const isSubject = others.length === 0 || branded > Math.max(others.length, MAX_DOMINANT_GROUPS);
  if (branded === 0 || isSubject || asked === 1) return findTopics(grouped, method, asked);

  // Groups are numbered in order of first appearance, so those that are kept stay in order.
  const rest = findTopics(
    only(grouped, (group) => !isBrand[group]),
    method,
    asked && asked - 1,
  );
  const labels = new Int32Array(isBrand.length).fill(rest.count);
  others.forEach((group, place) => (labels[group] = rest.labels[place]!));
  return { ...partitionOf(labels), stray: rest.stray === null ? null : others[rest.stray]! };
}
