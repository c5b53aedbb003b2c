import { indexes } from './partition';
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
  const shortestFirst = indexes(rows).sort((a, b) => lengthOf(keys, a) - lengthOf(keys, b) || a - b);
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

  return buildSparse(rows, rows, (row, found) => {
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
}

/** An undirected graph, in which two rows that chose each other are joined twice as strongly. */
export function neighbourGraph(neighbours: Sparse): Sparse {
  const chosenBy = transpose(neighbours);
  return buildSparse(neighbours.rows, neighbours.rows, (row, edges) => {
    edges.addRow(neighbours, row);
    edges.addRow(chosenBy, row);
  });
}

export interface Edge {
  from: number;
  at: number;
}

/** The graph's edges of at least this weight, strongest first, as places in its arrays. */
export function strongestEdges({ rows, starts, values }: Sparse, least: number): Edge[] {
  const edges: Edge[] = [];
  for (let from = 0; from < rows; from++) {
    for (let at = starts[from]!; at < starts[from + 1]!; at++) if (values[at]! >= least) edges.push({ from, at });
  }
  return edges.sort((a, b) => values[b.at]! - values[a.at]!);
}
