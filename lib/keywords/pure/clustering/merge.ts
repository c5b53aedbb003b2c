import { contract, indexes, partitionOf, rootOf, type Partition } from './partition';
import type { Sparse } from './sparse';

/** Gives back the entry of highest priority first. */
class Heap {
  private readonly entries: { item: number; priority: number }[] = [];

  push(item: number, priority: number): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1]!.priority < priority; at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1]!;
    entries[at] = { item, priority };
  }

  pop(): { item: number; priority: number } | undefined {
    const { entries } = this;
    const [top, last] = [entries[0], entries.pop()];
    if (!last || entries.length === 0) return top;
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1]!.priority > entries[child]!.priority) child++;
      if (entries[child]!.priority <= last.priority) break;
      entries[at] = entries[child]!;
    }
    entries[at] = last;
    return top;
  }
}

/** Clusters on a graph, as they are joined. */
class Merger {
  readonly parents: Int32Array;
  readonly links: Map<number, number>[];

  constructor(
    { rows, starts, columns, values }: Sparse,
    readonly sizes: Float64Array,
  ) {
    this.parents = indexes(rows);
    this.links = Array.from({ length: rows }, (_, node) => {
      const links = new Map<number, number>();
      for (let at = starts[node]!; at < starts[node + 1]!; at++)
        if (columns[at] !== node) links.set(columns[at]!, values[at]!);
      return links;
    });
  }

  /** By mean similarity, in which a pair without an edge counts as nothing. */
  closestTo(cluster: number): { other: number; similarity: number } | null {
    let best = null;
    for (const [other, weight] of this.links[cluster]!) {
      const similarity = weight / (this.sizes[cluster]! * this.sizes[other]!);
      if (!best || similarity > best.similarity) best = { other, similarity };
    }
    return best;
  }

  join(absorbed: number, kept: number): void {
    const { links, parents, sizes } = this;
    parents[absorbed] = kept;
    sizes[kept]! += sizes[absorbed]!;
    for (const [other, weight] of links[absorbed]!) {
      links[other]!.delete(absorbed);
      if (other === kept) continue;
      const sum = (links[kept]!.get(other) ?? 0) + weight;
      links[kept]!.set(other, sum);
      links[other]!.set(kept, sum);
    }
    links[absorbed]!.clear();
  }
}

export function clusterSizes({ labels, count }: Partition, sizes: Float64Array): Float64Array {
  const sums = new Float64Array(count);
  labels.forEach((label, node) => (sums[label]! += sizes[node]!));
  return sums;
}

/** Average linkage, until `count` clusters that have neighbours are left. */
export function agglomerate(graph: Sparse, sizes: Float64Array, count: number): Partition {
  const merger = new Merger(graph, sizes.slice());
  const heap = new Heap();
  let left = 0;
  for (let node = 0; node < graph.rows; node++) {
    if (merger.links[node]!.size === 0) continue;
    heap.push(node, Infinity);
    left++;
  }
  for (let top = heap.pop(); top && left > count; top = heap.pop()) {
    const closest = merger.closestTo(top.item);
    if (!closest) continue;
    // Joining never brings clusters closer, so an entry that is still as good as it was is the best of all.
    if (closest.similarity < top.priority) heap.push(top.item, closest.similarity);
    else {
      merger.join(top.item, closest.other);
      // A small island that has become whole is no longer competing for a place.
      const isStray = merger.links[closest.other]!.size === 0 && merger.sizes[closest.other]! * count * 10 < graph.rows;
      left -= isStray ? 2 : 1;
    }
  }
  return partitionOf(merger.parents.map((_, node) => rootOf(merger.parents, node)));
}

/**
 * Folds the smallest cluster into its closest until `count` are left. Those that are close to none share one cluster,
 * of which `stray` is a node.
 */
export function foldSmallest(
  graph: Sparse,
  sizes: Float64Array,
  given: Partition,
  count: number,
): Partition & { stray: number | null } {
  const merger = new Merger(contract(graph, given), clusterSizes(given, sizes));
  const heap = new Heap();
  merger.sizes.forEach((size, cluster) => heap.push(cluster, -size));
  let pool: number | null = null;
  let stray: number | null = null;
  let left = given.count;
  for (let top = heap.pop(); top && left > count; top = heap.pop()) {
    const { item, priority } = top;
    if (-priority < merger.sizes[item]!) {
      heap.push(item, -merger.sizes[item]!);
      continue;
    }
    const target: number | null = merger.closestTo(item)?.other ?? pool;
    if (target === null) pool = item;
    else {
      if (target === pool) stray ??= given.labels.indexOf(pool);
      merger.join(item, target);
      left--;
    }
  }
  return { ...partitionOf(given.labels.map((label) => rootOf(merger.parents, label))), stray };
}
