export interface Ranked {
  clicks: number;
  impressions: number;
  position: number;
}

/** The CTR that a site usually gets at a position. Null where it has too little data to say. */
export type CtrCurve = (position: number) => number | null;

const MAX_POSITION = 30;
const MIN_ROWS = 8;
const MIN_CLICKS = 50;

interface Block {
  clicks: number;
  impressions: number;
  /** Weighted by impressions, like the other two. */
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

/** Fits the site's own curve. Very large rows are scaled down, so that one query cannot set it alone. */
export function fitCtrCurve(given: Ranked[]): CtrCurve {
  const rows = given.filter((row) => row.impressions > 0);
  if (rows.length < MIN_ROWS || rows.reduce((sum, row) => sum + row.clicks, 0) < MIN_CLICKS) return () => null;
  const cap = rows.map((row) => row.impressions).sort((a, b) => a - b)[Math.floor(rows.length * 0.75)]!;

  const blocks = Array.from({ length: MAX_POSITION + 1 }, (): Block => ({ clicks: 0, impressions: 0, positionSum: 0 }));
  for (const row of rows) {
    const weight = Math.min(row.impressions, cap);
    const block = blocks[Math.min(Math.round(row.position), MAX_POSITION)]!;
    block.clicks += (row.clicks / row.impressions) * weight;
    block.impressions += weight;
    block.positionSum += row.position * weight;
  }
  const points = poolViolators(blocks.filter((block) => block.impressions > 0)).map((block) => ({
    at: block.positionSum / block.impressions,
    ctr: ctrOf(block),
  }));

  return (position) => {
    const next = points.findIndex(({ at }) => at >= position);
    if (next <= 0) return points.at(next)!.ctr;
    const [left, right] = [points[next - 1]!, points[next]!];
    return left.ctr + ((right.ctr - left.ctr) * (position - left.at)) / (right.at - left.at);
  };
}
