import { seededRandom } from '@/lib/analysis/random';
import { indexes, partitionOf, type Partition } from './partition';
import { buildSparse, Tally, type Sparse } from './sparse';

/** Centres are dense, so wider vectors are folded to this width. */
const MAX_WIDTH = 2 ** 14;
const BATCH = 512;
const BATCHES = 60;
const SEEDING_SAMPLE = 3000;

function narrowed(vectors: Sparse): Sparse {
  if (vectors.width <= MAX_WIDTH) return vectors;
  const { rows, starts, columns, values } = vectors;
  return buildSparse(rows, MAX_WIDTH, (row, tally) => {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) tally.add(columns[at]! % MAX_WIDTH, values[at]!);
  });
}

/** k-means++ on a sample: each next seed is likelier the further it is from those before. */
function chooseSeeds(vectors: Sparse, count: number, uniform: () => number): number[] {
  const stride = Math.ceil(vectors.rows / SEEDING_SAMPLE);
  const sample = indexes(vectors.rows).filter((row) => row % stride === 0);
  const distances = new Float64Array(sample.length).fill(1);
  const seed = new Tally(vectors.width);
  return Array.from({ length: count }, () => {
    let mark = uniform() * distances.reduce((sum, distance) => sum + distance, 0);
    const chosen = sample.at(distances.findIndex((distance) => (mark -= distance) < 0))!;
    seed.addRow(vectors, chosen);
    sample.forEach((row, at) => (distances[at] = Math.min(distances[at]!, (1 - seed.dot(vectors, row)) ** 2)));
    seed.clear();
    return chosen;
  });
}

/** Mini-batch k-means on the sphere. A centre is the running sum of the rows it has won. */
export function miniBatchKMeans(given: Sparse, count: number): Partition {
  const vectors = narrowed(given);
  const { rows, width, starts, columns, values } = vectors;
  const { uniform } = seededRandom(1);
  const centres = new Float32Array(width * count);
  const squares = new Float64Array(count);
  const dots = new Float64Array(count);

  function give(row: number, centre: number): void {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const place = columns[at]! * count + centre;
      squares[centre]! += values[at]! * (2 * centres[place]! + values[at]!);
      centres[place]! += values[at]!;
    }
  }

  function nearest(row: number): number {
    dots.fill(0);
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const [offset, value] = [columns[at]! * count, values[at]!];
      for (let centre = 0; centre < count; centre++) dots[centre]! += value * centres[offset + centre]!;
    }
    let best = 0;
    for (let centre = 0; centre < count; centre++) {
      dots[centre]! /= Math.sqrt(squares[centre]!);
      if (dots[centre]! > dots[best]!) best = centre;
    }
    return best;
  }

  chooseSeeds(vectors, count, uniform).forEach(give);
  for (let step = 0; step < BATCHES; step++) {
    const batch = Array.from({ length: Math.min(BATCH, rows) }, () => Math.floor(uniform() * rows));
    batch.map(nearest).forEach((centre, at) => give(batch[at]!, centre));
  }
  return partitionOf(indexes(rows).map(nearest));
}
