/** Solves `matrix · x = vector` for a positive definite matrix. Both are overwritten. */
function solve(matrix, vector) {
  matrix.forEach((pivot, at) => {
    matrix.forEach((row, other) => {
      if (other === at) return;
      const factor = row[at] / pivot[at];
      pivot.forEach((value, column) => (row[column] -= factor * value));
      vector[other] -= factor * vector[at];
    });
  });
  return vector.map((value, at) => value / matrix[at][at]);
}

/** A multinomial logit by Newton's method, with a ridge. A case is `{ options: number[][], chosen, weight }`. */
export function fitLogit(cases, ridge, start = undefined, steps = 10) {
  const size = cases[0].options[0].length;
  let weights = start ?? Array(size).fill(0);
  for (let step = 0; step < steps; step++) {
    const slope = weights.map((weight) => -ridge * weight);
    const curve = weights.map((_, row) => Float64Array.from(weights, (_, column) => (row === column ? ridge : 0)));
    for (const { options, chosen, weight } of cases) {
      const odds = options.map((values) => Math.exp(values.reduce((sum, value, at) => sum + value * weights[at], 0)));
      const total = odds.reduce((sum, own) => sum + own, 0);
      const mean = weights.map(
        (_, at) => options.reduce((sum, values, row) => sum + values[at] * odds[row], 0) / total,
      );
      mean.forEach((value, at) => (slope[at] += weight * (options[chosen][at] - value)));
      options.forEach((values, option) => {
        const share = (weight * odds[option]) / total;
        for (let row = 0; share > 1e-4 && row < size; row++) {
          const scaled = share * (values[row] - mean[row]);
          for (let column = 0; column < size; column++) curve[row][column] += scaled * (values[column] - mean[column]);
        }
      });
    }
    const change = solve(curve, slope);
    const damping = Math.min(1, 2 / Math.max(...change.map(Math.abs)));
    weights = weights.map((weight, at) => weight + damping * change[at]);
  }
  return weights;
}
