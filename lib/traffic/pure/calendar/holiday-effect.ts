import { dayNumber, lengthInDays, type Period } from '@/lib/analysis/periods';
import { clamp, mean, sum } from '@/lib/analysis/statistics';
import { seriesOf, type DailyFigures } from '../anomalies/daily-series';
import { fitSeries } from '../anomalies/series-model';
import { holidaysIn, type Calendar, type Holiday } from './calendar';
import {
  holidayRanges,
  knownDays,
  levelsAround,
  ordinaryValues,
  type HolidayRange,
  type HolidaySeries,
} from './holiday-ranges';
import { daysOfLostRankings } from './lost-rankings';

export interface MeasuredHoliday extends Holiday {
  /** The clicks that it added within the period, or took if negative. Null without daily figures around it. */
  clicks: number | null;
  /** There are figures for ordinary days after it. */
  isOver: boolean;
}

/** What holidays did to the comparison of two periods. */
export interface HolidayEffect {
  current: MeasuredHoliday[];
  previous: MeasuredHoliday[];
  /** The part of the change in clicks that they explain. Null where none of them could be measured. */
  clicks: number | null;
}

/** Levels this close on the two sides of a holiday differ by chance or by a gentle slope. */
const SAME_LEVEL = 0.82;

/** A holiday explains only what is gone again after it, so a fall that began during one is left standing. */
function measure(
  holiday: Holiday,
  period: Period,
  clicks: HolidaySeries,
  ranges: (HolidayRange | undefined)[],
): MeasuredHoliday {
  const [before, after] = levelsAround(clicks, holiday);
  const [levels, isOver] = [[before, after].filter((level) => level !== null), after !== null];
  const [first, last] = [period.start, period.end].map((date) => dayNumber(date) - dayNumber(clicks.start));
  const days = knownDays(clicks, holiday).filter((day) => day >= first! && day <= last!);
  if (levels.length === 0 || days.length === 0) return { ...holiday, clicks: null, isOver };

  const against = (level: number): number =>
    sum(
      days.map((day) => {
        const usual = level * clicks.weekday[day % 7]!;
        const { low, high } = ranges[day]?.possible ?? { low: 1, high: 1 };
        return clamp(clicks.values[day]!, usual * low, usual * high) - usual;
      }),
    );
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const moved =
    low >= high * SAME_LEVEL ? against(mean(levels)) : Math.min(0, against(low)) + Math.max(0, against(high));
  return { ...holiday, clicks: Math.round(moved) + 0, isOver };
}

export const clicksOfHolidays = (holidays: MeasuredHoliday[]): number => sum(holidays.map(({ clicks }) => clicks ?? 0));

/** Gives the holidays of any period, each with its clicks. `days` should reach `REFERENCE_REACH` beyond the period. */
export function holidayMeter(calendar: Calendar, days: DailyFigures[]): (period: Period) => MeasuredHoliday[] {
  const series = seriesOf(days, 'clicks');
  if (!series)
    return (period) => holidaysIn(calendar, period).map((holiday) => ({ ...holiday, clicks: null, isOver: false }));
  const ordinary = ordinaryValues(series, calendar);
  const clicks = { ...series, ordinary, weekday: fitSeries(ordinary).weekday };
  const ranges = holidayRanges(clicks, calendar, daysOfLostRankings(days, calendar));
  return (period) => holidaysIn(calendar, period).map((holiday) => measure(holiday, period, clicks, ranges));
}

/** Which holidays lie in two periods, and how much of the change in clicks between them they explain. */
export function holidayEffect(
  holidaysOf: ReturnType<typeof holidayMeter>,
  period: Period,
  earlier: Period,
): HolidayEffect {
  const [current, previous] = [holidaysOf(period), holidaysOf(earlier)];
  const all = [...current, ...previous];
  const scale = lengthInDays(period) / lengthInDays(earlier);
  const isUnknown = all.length > 0 && all.every(({ clicks }) => clicks === null);
  const clicks = Math.round(clicksOfHolidays(current) - clicksOfHolidays(previous) * scale) + 0;
  return { current, previous, clicks: isUnknown ? null : clicks };
}
