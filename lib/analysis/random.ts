export interface Random {
  /** From 0 up to, but not including, 1. */
  uniform: () => number;
  between: (low: number, high: number) => number;
  normal: () => number;
  poisson: (mean: number) => number;
}

/** The same seed gives the same numbers on every machine (Mulberry32). */
export function seededRandom(seed: number): Random {
  let state = seed;
  function uniform(): number {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());

  function poisson(mean: number): number {
    if (mean > 30) return Math.max(0, Math.round(mean + Math.sqrt(mean) * normal()));
    let events = 0;
    for (let product = uniform(); product > Math.exp(-mean); product *= uniform()) events++;
    return events;
  }
  return { uniform, between: (low, high) => low + (high - low) * uniform(), normal, poisson };
}
