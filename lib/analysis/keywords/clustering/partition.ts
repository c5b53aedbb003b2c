import { buildSparse, transpose, type Sparse, type Tally } from './sparse';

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
  const { length } = labels;
  const values = new Float32Array(length);
  const { starts, columns } = transpose({
    rows: length,
    width: count,
    starts: indexes(length + 1),
    columns: labels,
    values,
  });
  const fill = (cluster: number, tally: Tally): void => {
    for (let at = starts[cluster]!; at < starts[cluster + 1]!; at++) add(columns[at]!, tally);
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
