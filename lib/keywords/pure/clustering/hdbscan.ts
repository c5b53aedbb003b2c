import { strongestEdges, type Edges } from './neighbours';
import { indexes, rootOf } from './partition';
import type { Sparse } from './sparse';

interface Cluster {
  /** Rows that joined it directly, not through a child. */
  rows: number[];
  children: Cluster[];
  size: number;
  /** The sum, over its rows, of the density at which each leaves it. */
  densitySum: number;
  /** The density at which it parts from its parent. */
  birth: number;
}

/** A row's core distance is that to its second neighbour. */
function mutualReachability(neighbours: Sparse): Sparse {
  const { rows, starts, columns, values } = neighbours;
  const core = (row: number): number =>
    starts[row + 1] === starts[row] ? 0 : values[Math.min(starts[row]! + 1, starts[row + 1]! - 1)]!;
  const reach = values.slice();
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]!; at < starts[row + 1]!; at++)
      reach[at] = Math.min(values[at]!, core(row), core(columns[at]!));
  }
  return { ...neighbours, values: reach };
}

/** The condensed tree, built from the leaves up, so that children come before their parents. */
function condense(graph: Sparse, { origins, places }: Edges, minSize: number): Cluster[] {
  const parents = indexes(graph.rows);
  const loose = Array.from(parents, (row) => [row]);
  const clusterAt = new Map<number, Cluster>();
  const clusters: Cluster[] = [];
  for (const at of places) {
    const one = rootOf(parents, origins[at]!);
    const other = rootOf(parents, graph.columns[at]!);
    if (one === other) continue;
    const density = 1 / (1.001 - graph.values[at]!);
    const sides = [one, other].flatMap((root) => clusterAt.get(root) ?? []);
    // The shorter list moves, or a large `minSize` would make this quadratic.
    const [rows, fewer] = [loose[one]!, loose[other]!].sort((a, b) => b.length - a.length) as [number[], number[]];
    for (const row of fewer) rows.push(row);
    parents[other] = one;
    loose[one] = sides.length === 0 && rows.length < minSize ? rows : [];
    if (loose[one]!.length > 0) continue;

    if (sides.length !== 1) {
      const size = sides.reduce((sum, side) => sum + side.size, 0);
      for (const side of sides) side.birth = density;
      clusters.push({ rows: [], children: sides, size, densitySum: size * density, birth: 1 });
    }
    const cluster = sides.length === 1 ? sides[0]! : clusters.at(-1)!;
    for (const row of rows) cluster.rows.push(row);
    cluster.size += rows.length;
    cluster.densitySum += rows.length * density;
    clusterAt.set(one, cluster);
  }
  return clusters;
}

/** Chooses clusters by excess of mass. Noise is labelled -1. */
function labelStable(clusters: Cluster[], rows: number): Int32Array {
  const worth = new Map<Cluster, number>();
  const stable = new Set<Cluster>();
  for (const cluster of clusters) {
    const own = cluster.densitySum - cluster.size * cluster.birth;
    const below = cluster.children.reduce((sum, child) => sum + worth.get(child)!, 0);
    const isNearlyAll = cluster.children.length > 0 && cluster.size > rows / 2;
    if (own >= below && !isNearlyAll) stable.add(cluster);
    worth.set(cluster, stable.has(cluster) ? own : below);
  }
  const labels = new Int32Array(rows).fill(-1);
  const inherited = new Map<Cluster, number>();
  for (const [index, cluster] of clusters.toReversed().entries()) {
    const label = inherited.get(cluster) ?? (stable.has(cluster) ? index : null);
    if (label === null) continue;
    for (const row of cluster.rows) labels[row] = label;
    for (const child of cluster.children) inherited.set(child, label);
  }
  return labels;
}

/** HDBSCAN over the neighbour graph. The least size of a cluster is lowered until there are `wanted`, or it is two. */
export function hdbscan(neighbours: Sparse, minSize: number, wanted: number): Int32Array {
  const graph = mutualReachability(neighbours);
  const edges = strongestEdges(graph, 0);
  for (let size = minSize; ; size = Math.max(2, Math.floor(size / 2))) {
    const labels = labelStable(condense(graph, edges, size), graph.rows);
    if (size <= 2 || new Set(labels).size >= wanted) return labels;
  }
}
