import { indexes, sortedBy } from './partition';
import { buildSparse, Tally, transpose, type Sparse } from './sparse';

/** The best few of many scores, highest first. The earlier of two equals wins. */
class Shortlist {
  readonly items: Int32Array;
  readonly scores: Float64Array;
  size = 0;

  constructor(private readonly capacity: number) {
    this.items = new Int32Array(capacity);
    this.scores = new Float64Array(capacity);
  }

  offer(item: number, score: number): void {
    const { items, scores, capacity } = this;
    if (this.size === capacity && score <= scores[capacity - 1]!) return;
    let at = this.size < capacity ? this.size++ : capacity - 1;
    for (; at > 0 && scores[at - 1]! < score; at--) {
      items[at] = items[at - 1]!;
      scores[at] = scores[at - 1]!;
    }
    items[at] = item;
    scores[at] = score;
  }
}

/** Index entries read for one row. Bounded, so that the work grows in line with the list and never with its square. */
function budgetFor(rows: number): number {
  return Math.max(96, Math.min(2000, Math.round(1e7 / rows)));
}

/**
 * Each row's nearest rows by cosine of `vectors`, nearest first. Only rows that share one of its `keys` are
 * considered, through an inverted index.
 */
export function nearestNeighbours(keys: Sparse, vectors: Sparse, count: number, least = 0): Sparse {
  const { rows, starts, columns, values } = keys;
  const lengthOf = (matrix: Sparse, row: number): number => matrix.starts[row + 1]! - matrix.starts[row]!;
  // Where a common key's list is cut short, its shortest rows are the ones most likely to be near.
  const shortestFirst = sortedBy(indexes(rows).map((row) => lengthOf(keys, row)));
  const index = transpose(keys, shortestFirst);
  const budget = budgetFor(rows);
  const overlaps = new Float32Array(rows);
  const met = new Int32Array(budget);
  const own = new Tally(vectors.width);
  const rarest = new Shortlist(32);
  const candidates = new Shortlist(budget > 500 ? count * 4 : Math.ceil(count * 1.4));
  const nearest = new Shortlist(count);

  function findCandidates(row: number): void {
    rarest.size = candidates.size = 0;
    for (let at = starts[row]!; at < starts[row + 1]!; at++) rarest.offer(at, -lengthOf(index, columns[at]!));
    const { columns: holders, values: weights } = index;
    let left = budget;
    let metCount = 0;
    for (let rank = 0; rank < rarest.size; rank++) {
      const key = columns[rarest.items[rank]!]!;
      const weight = values[rarest.items[rank]!]!;
      const length = Math.min(lengthOf(index, key), Math.ceil(left / Math.min(2, rarest.size - rank)));
      left -= length;
      for (let at = index.starts[key]!, end = at + length; at < end; at++) {
        const other = holders[at]!;
        if (overlaps[other] === 0) met[metCount++] = other;
        overlaps[other]! += weight * weights[at]!;
      }
    }
    for (let at = 0; at < metCount; at++) {
      const other = met[at]!;
      if (other !== row) candidates.offer(other, overlaps[other]!);
      overlaps[other] = 0;
    }
  }

  // Rows with the same rarest key meet the same candidates, which are then still in the processor's cache.
  const rarestKeys = indexes(rows).map((row) => {
    let key = columns[starts[row]!] ?? 0;
    for (let at = starts[row]! + 1; at < starts[row + 1]!; at++)
      if (lengthOf(index, columns[at]!) < lengthOf(index, key)) key = columns[at]!;
    return key;
  });
  const order = sortedBy(rarestKeys);
  const inOrder = buildSparse(rows, rows, (step, found) => {
    const row = order[step]!;
    findCandidates(row);
    own.addRow(vectors, row);
    nearest.size = 0;
    for (let at = 0; at < candidates.size; at++) {
      const similarity = own.dot(vectors, candidates.items[at]!);
      if (similarity > least) nearest.offer(candidates.items[at]!, similarity);
    }
    own.clear();
    for (let at = 0; at < nearest.size; at++) found.add(nearest.items[at]!, nearest.scores[at]!);
  });
  const steps = sortedBy(order);
  return buildSparse(rows, rows, (row, found) => found.addRow(inOrder, steps[row]!));
}

/** An undirected graph, in which two rows that chose each other are joined twice as strongly. */
export function neighbourGraph(neighbours: Sparse): Sparse {
  const chosenBy = transpose(neighbours);
  return buildSparse(neighbours.rows, neighbours.rows, (row, edges) => {
    edges.addRow(neighbours, row);
    edges.addRow(chosenBy, row);
  });
}

export interface Edges {
  /** In the graph's arrays. */
  places: Int32Array;
  /** For each place, the row that it belongs to. */
  origins: Int32Array;
}

const WEIGHT_STEPS = 2 ** 16;

/** The edges of at least this weight, strongest first. Weights are cosines, which a counting sort orders closely enough. */
export function strongestEdges({ rows, starts, values }: Sparse, least: number): Edges {
  const origins = new Int32Array(values.length);
  for (let row = 0; row < rows; row++) origins.fill(row, starts[row], starts[row + 1]);
  const steps = new Int32Array(values.length);
  let strong = 0;
  for (let at = 0; at < values.length; at++) {
    const isStrong = values[at]! >= least;
    steps[at] = isStrong ? Math.round(Math.max(0, 1 - values[at]!) * WEIGHT_STEPS) : WEIGHT_STEPS + 1;
    if (isStrong) strong++;
  }
  return { origins, places: sortedBy(steps).subarray(0, strong) };
}
