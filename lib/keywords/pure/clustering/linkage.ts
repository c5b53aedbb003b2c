import { clusterSizes } from './merge';
import { neighbourGraph } from './neighbours';
import { centroids, contract, indexes, partitionOfForest, type Partition } from './partition';
import { buildSparse, transpose, type Sparse } from './sparse';

/** How much of its neighbours a vector takes on, which brings together texts that only share a third. */
const BLEND = 0.3;
/** Beside their cosine, what it counts that two rows chose each other as neighbours. */
const NEIGHBOURLINESS = 0.2;

function blended(vectors: Sparse, { rows, starts, columns, values }: Sparse): Sparse {
  return buildSparse(
    rows,
    vectors.width,
    (row, tally) => {
      tally.addRow(vectors, row);
      for (let at = starts[row]!; at < starts[row + 1]!; at++)
        tally.addRow(vectors, columns[at]!, BLEND * values[at]! ** 2);
    },
    { unit: true },
  );
}

/** For each two clusters, the summed likeness of their members. */
function likenessTable(vectors: Sparse, neighbours: Sparse, given: Partition): Float32Array[] {
  const sums = centroids(blended(vectors, neighbours), given, { unit: false });
  const { starts, columns, values } = transpose(sums);
  const links = contract(neighbourGraph(neighbours), given);
  return Array.from({ length: given.count }, (_, cluster) => {
    const row = new Float32Array(given.count);
    for (let own = sums.starts[cluster]!; own < sums.starts[cluster + 1]!; own++) {
      const [column, value] = [sums.columns[own]!, sums.values[own]!];
      for (let at = starts[column]!; at < starts[column + 1]!; at++) row[columns[at]!]! += value * values[at]!;
    }
    for (let at = links.starts[cluster]!; at < links.starts[cluster + 1]!; at++)
      row[links.columns[at]!]! += NEIGHBOURLINESS * links.values[at]!;
    return row;
  });
}

/**
 * Average linkage over all pairs of the `given` clusters, until `count` are left or no two are alike at all. Time and
 * memory grow with the square of their number.
 */
export function linkAll(vectors: Sparse, neighbours: Sparse, given: Partition, count: number): Partition {
  const table = likenessTable(vectors, neighbours, given);
  const sizes = clusterSizes(given, new Float64Array(given.labels.length).fill(1));
  const parents = indexes(given.count);
  const [closest, likeness] = [new Int32Array(given.count), new Float64Array(given.count)];

  function findClosest(one: number): void {
    const row = table[one]!;
    likeness[one] = 0;
    for (let other = 0; other < row.length; other++) {
      if (other === one || parents[other] !== other) continue;
      const mean = row[other]! / (sizes[one]! * sizes[other]!);
      if (mean > likeness[one]!) [closest[one], likeness[one]] = [other, mean];
    }
  }

  parents.forEach(findClosest);
  for (let left = given.count; left > count; left--) {
    const kept = likeness.reduce((best, own, at) => (own > likeness[best]! ? at : best), 0);
    if (likeness[kept] === 0) break;
    const absorbed = closest[kept]!;
    table.forEach((row, other) => (row[kept] = table[kept]![other]! += table[absorbed]![other]!));
    [parents[absorbed], likeness[absorbed]] = [kept, 0];
    sizes[kept]! += sizes[absorbed]!;
    // Joining brings no cluster closer to another, so only those that were closest to these two must look again.
    closest.forEach((other, one) => {
      if (likeness[one]! > 0 && (other === kept || other === absorbed)) findClosest(one);
    });
  }
  return partitionOfForest(parents);
}
