import { buildSparse, type Sparse, type Tally } from './sparse';

/** Which cluster each item is in. Labels run from 0 to `count - 1`. */
export interface Partition {
  labels: Int32Array;
  count: number;
}

export function indexes(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}

/** The indexes in order of their keys, which are small and not negative. Equals keep their order. */
export function sortedBy(keys: Int32Array): Int32Array {
  let largest = 0;
  for (let at = 0; at < keys.length; at++) largest = Math.max(largest, keys[at]!);
  const next = new Int32Array(largest + 2);
  for (let at = 0; at < keys.length; at++) next[keys[at]! + 1]!++;
  for (let key = 0; key <= largest; key++) next[key + 1]! += next[key]!;
  const order = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) order[next[keys[at]!]!++] = at;
  return order;
}

/** Renumbers labels, none of them negative, in order of first appearance. */
export function partitionOf(given: Int32Array): Partition {
  const renamed = new Int32Array(given.reduce((most, label) => Math.max(most, label), 0) + 1).fill(-1);
  let count = 0;
  const labels = given.map((label) => (renamed[label]! < 0 ? (renamed[label] = count++) : renamed[label]!));
  return { labels, count };
}

export function membersOf({ labels, count }: Partition): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  labels.forEach((label, item) => members[label]!.push(item));
  return members;
}

function sumByCluster(
  { labels, count }: Partition,
  width: number,
  add: (item: number, tally: Tally) => void,
  unit: boolean,
): Sparse {
  const order = sortedBy(labels);
  let at = 0;
  const fill = (cluster: number, tally: Tally): void => {
    while (at < order.length && labels[order[at]!] === cluster) add(order[at++]!, tally);
  };
  return buildSparse(count, width, fill, { unit });
}

/** The sum of each cluster's vectors; with `unit`, its direction. */
export function centroids(vectors: Sparse, partition: Partition, { unit = true } = {}): Sparse {
  return sumByCluster(partition, vectors.width, (item, tally) => tally.addRow(vectors, item), unit);
}

/** The graph whose nodes are the clusters. Edges inside one become its loop. */
export function contract({ starts, columns, values }: Sparse, partition: Partition): Sparse {
  const { labels, count } = partition;
  const add = (node: number, tally: Tally): void => {
    for (let at = starts[node]!; at < starts[node + 1]!; at++) tally.add(labels[columns[at]!]!, values[at]!);
  };
  return sumByCluster(partition, count, add, false);
}

export function degreesOf({ rows, starts, values }: Sparse): Float64Array {
  const degrees = new Float64Array(rows);
  for (let node = 0; node < rows; node++) {
    for (let at = starts[node]!; at < starts[node + 1]!; at++) degrees[node]! += values[at]!;
  }
  return degrees;
}

/** Follows a union-find forest to the root, shortening the way. */
export function rootOf(parents: Int32Array, item: number): number {
  while (parents[item] !== item) item = parents[item] = parents[parents[item]!]!;
  return item;
}

export function partitionOfForest(parents: Int32Array): Partition {
  return partitionOf(parents.map((_, item) => rootOf(parents, item)));
}
