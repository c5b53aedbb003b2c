export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Null where no value is known. */
export function sumKnown(values: (number | null)[]): number | null {
  return values.reduce((sum, value) => (value === null ? sum : (sum ?? 0) + value), null);
}

export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The sample standard deviation. */
export function deviation(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** Estimates the standard deviation around a centre while ignoring the wildest quarter of the values. */
export function robustDeviation(values: number[], centre = median(values)): number {
  const distances = values.map((value) => Math.abs(value - centre)).sort((a, b) => a - b);
  const kept = distances.slice(0, Math.ceil(distances.length * 0.75));
  // The inner three quarters of a normal distribution have this deviation.
  return Math.sqrt(mean(kept.map((distance) => distance ** 2))) / 0.6071;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
