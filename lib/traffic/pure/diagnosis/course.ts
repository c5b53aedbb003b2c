import { deviationsApart } from '@/lib/analysis/figures';
import { addDays, dayNumber, daysEnding, lengthInDays, type Period } from '@/lib/analysis/periods';
import { clicksIn, type CheckInput } from './check';

/**
 * Where a fall between two periods stands. `over`: the last week is back at the earlier level. `earlier`: it happened
 * before this period, which has been level. `after_peak`: the same, and clicks are only back where they were before.
 */
export type Course = 'ongoing' | 'over' | 'earlier' | 'after_peak';

const WEEK = 7;
const BACK = 0.95;
const MIN_DEVIATIONS = 2;
/** How much of the gap between the periods may still have been open as this one began. */
const GAP_LEFT = 0.2;

/** Null without daily figures, or where a period is too short to have a course. */
export function courseOfFall(days: CheckInput['days'], period: Period, previous: Period): Course | null {
  if (lengthInDays(period) < 2 * WEEK) return null;
  const rate = (span: Period): number | null => {
    const known = clicksIn(days, span);
    return known?.days ? known.clicks / known.days : null;
  };
  const [now, before, lastWeek] = [rate(period), rate(previous), rate(daysEnding(period.end, WEEK))];
  if (now === null || before === null || lastWeek === null || now >= before) return null;
  if (lastWeek >= before * BACK && deviationsApart(lastWeek * WEEK, now * WEEK, 1) >= MIN_DEVIATIONS) return 'over';

  const isAdjacent = dayNumber(period.start) - dayNumber(previous.end) <= WEEK;
  const handover = isAdjacent ? rate(daysEnding(previous.end, WEEK)) : null;
  const isLevel = (own: number | null): boolean => own !== null && Math.abs(own - now) <= (before - now) * GAP_LEFT;
  if (!isLevel(handover) || lastWeek < now - (before - now) * GAP_LEFT) return 'ongoing';
  const beforeThat = rate(daysEnding(addDays(previous.start, -1), 2 * WEEK));
  return beforeThat !== null && now >= beforeThat * BACK ? 'after_peak' : 'earlier';
}
