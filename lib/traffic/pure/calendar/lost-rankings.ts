import { addDays, contains, isDay } from '@/lib/analysis/periods';
import { mean } from '@/lib/analysis/statistics';
import type { DailyFigures } from '../anomalies/daily-series';
import type { Calendar } from './calendar';

const DAYS_BEFORE = 14;
/** Positions drift on quiet days, when more of the searches are made by machines. This is far beyond that. */
const WORSE = { ratio: 1.6, places: 3, ofWorstDay: 1.25 };

/** The days off on which rankings fell. A holiday takes searches away and leaves rankings alone. */
export function daysOfLostRankings(rows: DailyFigures[], { holidays }: Calendar): Set<string> {
  const ranked = rows.filter((row) => row.position && isDay(row));
  const lost = holidays.flatMap((holiday) => {
    const weeksBefore = { start: addDays(holiday.start, -DAYS_BEFORE), end: addDays(holiday.start, -1) };
    const before = ranked.filter((day) => contains(weeksBefore, day)).map(({ position }) => position!);
    const usual = mean(before);
    const limit = Math.max(usual * WORSE.ratio, usual + WORSE.places, Math.max(...before) * WORSE.ofWorstDay);
    return ranked.filter((day) => contains(holiday, day) && day.position! >= limit);
  });
  return new Set(lost.map(({ start }) => start));
}
