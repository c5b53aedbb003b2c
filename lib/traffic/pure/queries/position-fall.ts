import { atSameLength, type Compared, type Figures, type PairSide } from '@/lib/analysis/figures';
import type { Coverage } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';

export type DayRank = Pick<Figures, 'impressions' | 'position'>;

export interface PositionFall {
  from: number;
  /** Null where the query no longer shows at all. */
  to: number | null;
}

/** A starred query that fell, with the days on which it did. */
export interface StarFall {
  id: string;
  termId: number | null;
  query: string;
  figures: Compared;
  fall: PositionFall;
  coverage: Coverage;
}

/** In each period. A table for a whole period does not show how steady a position is, so it needs more. */
const MIN_IMPRESSIONS = { daily: 50, undivided: 100 };
/** One place matters at the top, and is nothing on page three. */
const MIN_SLIP = { places: 1, share: 0.3 };
const MIN_DEVIATIONS = 3;
const MIN_DAYS = 3;
/** A fall off the first page takes most impressions with it, so that few are left to judge by. */
const COLLAPSE = { minBefore: 100, shareLeft: 0.1, position: 10 };
const WIDER_REACH = 1.3;

/** The variance of the mean position, taking days as the trials: one day's impressions all see much the same ranking. */
function varianceOfMean(days: DayRank[], mean: number): number {
  const seen = days.filter(({ impressions, position }) => impressions && position !== null);
  if (seen.length < MIN_DAYS) return Infinity;
  const total = sum(seen.map(({ impressions }) => impressions!));
  const squares = seen.map(({ impressions, position }) => ((impressions! / total) * (position! - mean)) ** 2);
  return (sum(squares) * seen.length) / (seen.length - 1);
}

/** A fall in a query's position that chance does not explain. `days` is null where the data is not daily. */
export function positionFall(figures: Compared, days: Record<PairSide, DayRank[]> | null): PositionFall | null {
  const { previous, impressions, position: to } = figures;
  if (!previous?.impressions || previous.position === null || impressions === null) return null;
  const from = previous.position;
  const expected = atSameLength(previous.impressions, figures.days?.impressions);
  const hasCollapsed = expected >= COLLAPSE.minBefore && impressions <= expected * COLLAPSE.shareLeft;
  if (impressions === 0) return hasCollapsed ? { from, to: null } : null;
  if (to === null || to - from < Math.max(MIN_SLIP.places, from * MIN_SLIP.share)) return null;

  // Being shown to more people, further down, worsens the average although nothing was lost.
  const keptClicks = figures.clicks && figures.clicks >= atSameLength(previous.clicks ?? 0, figures.days?.clicks);
  if (keptClicks && impressions >= expected * WIDER_REACH) return null;

  const hasLeftFirstPage = hasCollapsed && from <= COLLAPSE.position && to > COLLAPSE.position;
  const least = MIN_IMPRESSIONS[days ? 'daily' : 'undivided'];
  if (!hasLeftFirstPage && Math.min(impressions, previous.impressions) < least) return null;
  if (!days) return { from, to };
  const spread = Math.sqrt(varianceOfMean(days.previous, from) + varianceOfMean(days.current, to));
  return to - from >= MIN_DEVIATIONS * spread ? { from, to } : null;
}
