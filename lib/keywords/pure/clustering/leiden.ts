import { contract, degreesOf, indexes, partitionOf, type Partition } from './partition';
import { Tally, type Sparse } from './sparse';

interface Level {
  graph: Sparse;
  degrees: Float64Array;
  /** The resolution over the graph's total weight: what an edge is expected to weigh, per degree at either end. */
  expected: number;
}

/** Moves nodes to the community that gains most modularity, revisiting only the neighbours of those that moved. */
function moveNodes({ graph, degrees, expected }: Level, labels: Int32Array): void {
  const { rows, starts, columns, values } = graph;
  const totals = new Float64Array(rows);
  for (let node = 0; node < rows; node++) totals[labels[node]!]! += degrees[node]!;
  const links = new Tally(rows);
  const queue = indexes(rows);
  const isQueued = new Uint8Array(rows).fill(1);
  for (let head = 0, tail = rows; head < tail; head++) {
    const node = queue[head % rows]!;
    isQueued[node] = 0;
    const home = labels[node]!;
    for (let at = starts[node]!; at < starts[node + 1]!; at++) {
      if (columns[at] !== node) links.add(labels[columns[at]!]!, values[at]!);
    }
    totals[home]! -= degrees[node]!;
    const cost = expected * degrees[node]!;
    let best = home;
    let bestGain = links.sums[home]! - cost * totals[home]! + 1e-9;
    for (let at = 0; at < links.size; at++) {
      const community = links.touched[at]!;
      const gain = links.sums[community]! - cost * totals[community]!;
      if (gain <= bestGain) continue;
      best = community;
      bestGain = gain;
    }
    links.clear();
    totals[best]! += degrees[node]!;
    if (best === home) continue;
    labels[node] = best;
    for (let at = starts[node]!; at < starts[node + 1]!; at++) {
      const other = columns[at]!;
      if (isQueued[other] || labels[other] === best) continue;
      isQueued[other] = 1;
      queue[tail++ % rows] = other;
    }
  }
}

/** Rebuilds each community from single nodes, joined only along edges, so that every part is connected. */
function refine({ graph, degrees, expected }: Level, labels: Int32Array): Partition {
  const { rows, starts, columns, values } = graph;
  const parts = indexes(rows);
  const totals = degrees.slice();
  const isJoined = new Uint8Array(rows);
  const links = new Tally(rows);
  for (let node = 0; node < rows; node++) {
    if (isJoined[node]) continue;
    for (let at = starts[node]!; at < starts[node + 1]!; at++) {
      const other = columns[at]!;
      if (other !== node && labels[other] === labels[node]) links.add(parts[other]!, values[at]!);
    }
    let bestGain = 0;
    for (let at = 0; at < links.size; at++) {
      const part = links.touched[at]!;
      const gain = links.sums[part]! - expected * degrees[node]! * totals[part]!;
      if (gain <= bestGain) continue;
      parts[node] = part;
      bestGain = gain;
    }
    links.clear();
    if (parts[node] === node) continue;
    totals[parts[node]!]! += degrees[node]!;
    isJoined[parts[node]!] = 1;
  }
  return partitionOf(parts);
}

/**
 * Communities by modularity, each of them connected: Leiden (Traag, Waltman and van Eck, 2019) with a greedy
 * refinement in place of the random one, so that it repeats exactly. A higher resolution gives smaller communities.
 */
export function leiden(whole: Sparse, resolution = 1): Partition {
  const expected = resolution / (degreesOf(whole).reduce((sum, degree) => sum + degree, 0) || 1);
  let graph = whole;
  let labels = indexes(graph.rows);
  let nodeOf = indexes(graph.rows);
  for (;;) {
    const level = { graph, degrees: degreesOf(graph), expected };
    moveNodes(level, labels);
    const parts = refine(level, labels);
    if (parts.count === graph.rows) return partitionOf(nodeOf);
    const inherited = new Int32Array(parts.count);
    parts.labels.forEach((part, node) => (inherited[part] = labels[node]!));
    labels = partitionOf(inherited).labels;
    nodeOf = nodeOf.map((node) => parts.labels[node]!);
    graph = contract(graph, parts);
  }
}
