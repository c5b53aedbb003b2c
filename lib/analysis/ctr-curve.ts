import { sum } from './statistics';

export interface Ranked {
  clicks: number;
  impressions: number;
  position: number;
}

/** The CTR that a site usually gets at a position. It is smooth, above zero, and never rises with a worse position. */
export type CtrCurve = (position: number) => number;

const MAX_POSITION = 30;
/** Where a position has few rows, the usual shape counts as much as this many clicks of the site's own. */
const USUAL_SHAPE_CLICKS = 3;

const usualShape = (position: number): number => 0.25 / position / (position > 10 ? 2 : 1);

interface Block {
  clicks: number;
  impressions: number;
  /** Weighted by impressions. */
  positionSum: number;
}

const ctrOf = (block: Block): number => block.clicks / block.impressions;

/** Pools neighbours until CTR never rises with a worse position (isotonic regression). */
function poolViolators(blocks: Block[]): Block[] {
  const pooled: Block[] = [];
  for (const block of blocks) {
    pooled.push({ ...block });
    while (pooled.length > 1 && ctrOf(pooled.at(-1)!) > ctrOf(pooled.at(-2)!)) {
      const last = pooled.pop()!;
      for (const key of ['clicks', 'impressions', 'positionSum'] as const) pooled.at(-1)![key] += last[key];
    }
  }
  return pooled;
}

/** In logarithms of the position, so that position 10 is blended with 9 and 11, and position 2 hardly with 3. */
const SMOOTHING = { step: 0.025, width: 0.15, reach: 12 };
const LAST_SMOOTHED = 100;

/**
 * A weighted average of its neighbours on logarithmic scales, which takes out steps and cannot make a falling curve
 * rise. It is mirrored through position 1, so that the first position keeps its CTR.
 */
function smoothed(curve: CtrCurve): CtrCurve {
  const { step, width, reach } = SMOOTHING;
  const last = Math.ceil(Math.log(LAST_SMOOTHED) / step);
  const raw = Array.from({ length: last + reach + 1 }, (_, at) => Math.log(curve(Math.exp(at * step))));
  const mirrored = (at: number): number => (at >= 0 ? raw[at]! : 2 * raw[0]! - raw[-at]!);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, at) =>
    Math.exp(-((((at - reach) * step) / width) ** 2) / 2),
  );
  const grid = Array.from(
    { length: last + 1 },
    (_, at) => sum(weights.map((weight, offset) => weight * mirrored(at + offset - reach))) / sum(weights),
  );
  return (position) => {
    const at = Math.log(Math.max(position, 1)) / step;
    const left = Math.min(Math.floor(at), last - 1);
    return Math.exp(grid[left]! + (grid[left + 1]! - grid[left]!) * (at - left));
  };
}

/** Fits the site's own curve. The very largest rows are scaled down, so that one query cannot set it alone. */
export function fitCtrCurve(given: Ranked[]): CtrCurve {
  const shown = given.filter((row) => row.impressions > 0);
  const cap = shown.map((row) => row.impressions).sort((a, b) => a - b)[Math.floor((shown.length - 1) * 0.95)] ?? 0;
  const rows = shown.map(({ clicks, impressions, position }) => {
    const weight = Math.min(impressions, cap);
    return {
      clicks: (clicks / impressions) * weight,
      impressions: weight,
      position: Math.min(Math.max(position, 1), MAX_POSITION),
    };
  });
  const scale =
    (sum(rows.map((row) => row.clicks)) + USUAL_SHAPE_CLICKS) /
    (sum(rows.map((row) => row.impressions * usualShape(row.position))) + USUAL_SHAPE_CLICKS);

  const blocks = Array.from({ length: MAX_POSITION }, (_, index): Block => {
    const impressions = USUAL_SHAPE_CLICKS / Math.min(0.9, scale * usualShape(index + 1));
    return { clicks: USUAL_SHAPE_CLICKS, impressions, positionSum: (index + 1) * impressions };
  });
  for (const row of rows) {
    const block = blocks[Math.round(row.position) - 1]!;
    block.clicks += row.clicks;
    block.impressions += row.impressions;
    block.positionSum += row.position * row.impressions;
  }
  const points = poolViolators(blocks).map((block) => ({
    at: block.positionSum / block.impressions,
    ctr: ctrOf(block),
  }));

  return smoothed((position) => {
    const next = points.findIndex(({ at }) => at >= position);
    if (next === 0) return points[0]!.ctr;
    if (next < 0) return (points.at(-1)!.ctr * points.at(-1)!.at) / position;
    const [left, right] = [points[next - 1]!, points[next]!];
    return left.ctr + ((right.ctr - left.ctr) * (position - left.at)) / (right.at - left.at);
  });
}

/** The rows that have all that a curve needs. */
export function ranked<Row extends Record<keyof Ranked, number | null>>(rows: Row[]): (Row & Ranked)[] {
  return rows.filter(
    (row): row is Row & Ranked => row.clicks !== null && Boolean(row.impressions) && row.position !== null,
  );
}

/** Several rows as one. There must be at least one. */
export function totalRanked(rows: Ranked[]): Ranked {
  const impressions = sum(rows.map((row) => row.impressions));
  const position = sum(rows.map((row) => row.position * row.impressions)) / impressions;
  return { clicks: sum(rows.map((row) => row.clicks)), impressions, position };
}
