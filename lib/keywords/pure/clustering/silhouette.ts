import { centroids, type Partition } from './partition';
import { Tally, transpose, type Sparse } from './sparse';

const SAMPLE = 1000;

/**
 * The mean silhouette by cosine distance, from -1 to 1, over an even sample of rows. A row's mean similarity to a
 * cluster is its product with that cluster's sum, so no pair is visited. Null for a single cluster.
 */
export function silhouette(vectors: Sparse, partition: Partition): number | null {
  const { labels, count } = partition;
  if (count < 2) return null;
  const sizes = new Float64Array(count);
  for (const label of labels) sizes[label]!++;
  const sumsByColumn = transpose(centroids(vectors, partition, { unit: false }));
  const dots = new Tally(count);
  const scores: number[] = [];
  for (let row = 0; row < labels.length; row += Math.ceil(labels.length / SAMPLE)) {
    for (let at = vectors.starts[row]!; at < vectors.starts[row + 1]!; at++) {
      dots.addRow(sumsByColumn, vectors.columns[at]!, vectors.values[at]!);
    }
    const own = labels[row]!;
    const within = 1 - (dots.sums[own]! - 1) / (sizes[own]! - 1);
    const between = dots.sums.reduce(
      (least, dot, other) => (other === own ? least : Math.min(least, 1 - dot / sizes[other]!)),
      2,
    );
    scores.push(sizes[own] === 1 ? 0 : (between - within) / (Math.max(between, within) || 1));
    dots.clear();
  }
  return scores.reduce((sum, score) => sum + score, 0) / scores.length;
}
