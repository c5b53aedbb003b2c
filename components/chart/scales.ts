export type Range = [from: number, to: number];

/** A day and its value. A null breaks the line. */
export type Plotted = [day: number, value: number | null];

export interface Scales {
  x: (day: number) => number;
  y: (value: number) => number;
}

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

/** Those of the days whose labels have room, counted back from the last. */
export function spacedDays(days: number[], x: Scales['x'], gap: number): number[] {
  const kept: number[] = [];
  for (const day of days.toReversed()) if (kept.length === 0 || x(kept[0]!) - x(day) >= gap) kept.unshift(day);
  return kept;
}

/** The unbroken stretches of a line. */
export function stretches(line: Plotted[]): [day: number, value: number][][] {
  const found: [number, number][][] = [[]];
  for (const [day, value] of line) {
    if (value === null) found.push([]);
    else found.at(-1)!.push([day, value]);
  }
  return found.filter(({ length }) => length > 0);
}

export function pathOf(stretch: [day: number, value: number][], { x, y }: Scales): string {
  return `M${stretch.map(([day, value]) => `${x(day).toFixed(1)},${y(value).toFixed(1)}`).join('L')}`;
}
