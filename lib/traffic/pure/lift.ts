import type { Period } from '@/lib/analysis/periods';
import { deviation, sum } from '@/lib/analysis/statistics';

/** One page's clicks in each whole week, before a change and after it. */
export interface PageWeeks {
  before: number[];
  after: number[];
}

export interface LiftEstimate {
  /** As a fraction of the clicks that the pages would have had, with a 95% interval. */
  lift: number;
  low: number;
  high: number;
  actual: number;
  expected: number;
  controlPages: number;
}

export type Lift =
  | ({
      status: 'measured';
      outcome: 'gain' | 'loss' | 'unclear';
      before: Period;
      after: Period;
      pages: number;
    } & LiftEstimate)
  /** Pages that had no clicks before, such as a new article: there is nothing to compare with, only to count. */
  | { status: 'new_pages'; after: Period; pages: number; clicks: number }
  | { status: 'too_early'; /** The day that the data must reach. */ needsDataThrough: string }
  | { status: 'not_measurable'; reason: string };

export const MIN_CLICKS_BEFORE = 30;
const MIN_CONTROLS = 3;
const FEW_CONTROLS = 12;
const MAX_CONTROLS = 200;
const SIZE_RANGE = 3;
const Z_95 = 1.96;

const totalOf = (pages: PageWeeks[], side: keyof PageWeeks): number => sum(pages.map((page) => sum(page[side])));

/** Untouched pages of about the same size, since large and small pages neither grow nor vary alike. */
function comparableTo(changed: PageWeeks[], untouched: PageWeeks[]): PageWeeks[] {
  const sizes = changed.map((page) => sum(page.before));
  const typical = sum(sizes.map((size) => size ** 2)) / sum(sizes);
  const byLikeness = untouched
    .map((page) => ({ page, distance: Math.abs(Math.log(sum(page.before) / typical)) }))
    .filter(({ distance }) => Number.isFinite(distance))
    .sort((a, b) => a.distance - b.distance);
  return byLikeness
    .filter(({ distance }, index) => index < FEW_CONTROLS || (index < MAX_CONTROLS && distance <= Math.log(SIZE_RANGE)))
    .map(({ page }) => page);
}

/** How far a page strays from its peers by itself, beyond counting noise: each control is a change that never was. */
function strayVariance(controls: PageWeeks[], growth: number): number {
  const rows = controls.map((page) => {
    const [before, after] = [sum(page.before), sum(page.after)];
    const counting = 1 / (before + 0.5) + 1 / (before * growth + 0.5);
    return {
      excess: Math.log((after + 0.5) / (before * growth + 0.5)) ** 2 - counting,
      weight: 1 / (counting + 0.01) ** 2,
    };
  });
  return Math.max(0, sum(rows.map(({ excess, weight }) => excess * weight)) / sum(rows.map(({ weight }) => weight)));
}

function groupVariance(pages: PageWeeks[], stray: number): number {
  const before = totalOf(pages, 'before');
  const concentration = sum(pages.map((page) => (sum(page.before) / before) ** 2));
  return stray * concentration + 1 / before + 1 / (totalOf(pages, 'after') + 0.5);
}

/** Pages that are changed together often move together. The earlier weeks show by how much; the controls cannot. */
function sharedVariance(changed: PageWeeks[], controls: PageWeeks[]): number {
  const { before, after } = changed[0]!;
  const logWeek = (pages: PageWeeks[], week: number): number =>
    Math.log(sum(pages.map((page) => page.before[week]!)) + 0.5);
  const gaps = before.map((_, week) => logWeek(changed, week) - logWeek(controls, week));
  // The last factor is Student's correction, in variance, for a deviation estimated from few weeks.
  return deviation(gaps) ** 2 * (1 / before.length + 1 / after.length) * (1 + 2.5 / (gaps.length - 1));
}

/** The changed pages' growth over that of comparable untouched pages. Null with too few of those. */
export function estimateLift(changed: PageWeeks[], untouched: PageWeeks[]): LiftEstimate | null {
  const controls = comparableTo(changed, untouched);
  if (controls.length < MIN_CONTROLS || totalOf(controls, 'before') < MIN_CLICKS_BEFORE) return null;
  const growth = (totalOf(controls, 'after') + 0.5) / totalOf(controls, 'before');
  const [actual, expected] = [totalOf(changed, 'after'), totalOf(changed, 'before') * growth];

  const stray = strayVariance(controls, growth) * (1 + 3.5 / (controls.length - 1));
  const variance = Math.max(
    groupVariance(changed, stray) + groupVariance(controls, stray),
    sharedVariance(changed, controls),
  );
  const [ratio, margin] = [actual / expected, Math.exp(Z_95 * Math.sqrt(variance))];
  const high = (Math.max(actual, 0.5) / expected) * margin - 1;
  return {
    lift: ratio - 1,
    low: ratio / margin - 1,
    high,
    actual,
    expected: Math.round(expected),
    controlPages: controls.length,
  };
}
