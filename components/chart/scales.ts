export type Range = [from: number, to: number];

/** Places a value of `domain` within `range`. A domain of one value lies in the middle. */
export function linear([low, high]: Range, [from, to]: Range): (value: number) => number {
  return (value) => from + (to - from) * (high === low ? 0.5 : (value - low) / (high - low));
}

/** Round values from `floor` to `highest` or just above it, about four steps apart. */
export function valueTicks(floor: number, highest: number, isWhole: boolean): number[] {
  const top = highest > floor ? highest : floor + 1;
  const rough = Math.max((top - floor) / 4, isWhole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const factors = isWhole && power === 1 ? [1, 2, 5, 10] : [1, 2, 2.5, 5, 10];
  const step = factors.find((factor) => factor * power >= rough * (1 - 1e-9))! * power;
  const ticks = [floor];
  // A floor of 1, as for positions, leaves out a round value that would crowd it.
  for (let steps = Math.floor(floor / step + 0.5) + 1; ticks.at(-1)! < top; steps++)
    ticks.push(Number((steps * step).toPrecision(12)));
  return ticks;
}
