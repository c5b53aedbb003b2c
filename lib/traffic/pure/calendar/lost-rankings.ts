import { addDays, contains, isDay, type Period } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import type { DailyFigures } from '../anomalies/daily-series';

const DAYS_BEFORE = 14;
/** Positions drift on quiet days, when more of the searches are made by machines. This is far beyond that. */
const WORSE = { ratio: 1.6, places: 3 };

function positionIn(days: DailyFigures[], period: Period): number {
  const ranked = days.filter((day) => day.position && day.impressions && isDay(day) && contains(period, day));
  return sum(ranked.map((day) => day.position! * day.impressions!)) / sum(ranked.map((day) => day.impressions!));
}

/** A holiday takes searches away and leaves rankings alone. False where positions are not known. */
export function lostRankings(days: DailyFigures[], period: Period): boolean {
  const before = positionIn(days, { start: addDays(period.start, -DAYS_BEFORE), end: addDays(period.start, -1) });
  return positionIn(days, period) >= Math.max(before * WORSE.ratio, before + WORSE.places);
}
