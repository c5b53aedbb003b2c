import { addDays, contains, dayNumber, daysOf, lengthInDays, type Period } from '@/lib/analysis/periods';
import { clamp, mean, sum } from '@/lib/analysis/statistics';
import { seriesOf, type DailyFigures, type DailySeries } from '../anomalies/daily-series';
import { fitSeries } from '../anomalies/series-model';
import { holidaysIn, type Calendar, type Holiday } from './calendar';
import { DEEPEST_LULL, holidayRange } from './holiday-range';
import { lostRankings } from './lost-rankings';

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

/** The ordinary days on each side of a holiday that say what it would have been. */
const REFERENCE_DAYS = 14;
/** How far from a holiday they are looked for. */
export const REFERENCE_REACH = 28;
const MIN_REFERENCE_DAYS = 2;
/** Clicks have come back when they are at this share of their level before. */
const RECOVERED = 0.8;
const SAME_LEVEL = 0.82;

interface Clicks {
  on: (day: string) => number | null;
  shareOn: (day: string) => number;
  weekday: number[];
}

function clicksOf({ start, values }: DailySeries, { kinds }: Calendar): Clicks {
  const { weekday } = fitSeries(values.map((value, day) => (kinds.has(addDays(start, day)) ? null : value)));
  const indexOf = (day: string): number => dayNumber(day) - dayNumber(start);
  return { weekday, on: (day) => values[indexOf(day)] ?? null, shareOn: (day) => weekday.at(indexOf(day) % 7)! };
}

function levelBeside(clicks: Clicks, { kinds }: Calendar, edge: string, side: -1 | 1): number | null {
  const days = Array.from({ length: REFERENCE_REACH }, (_, distance) => addDays(edge, side * (distance + 1)))
    .filter((day) => !kinds.has(day) && clicks.on(day) !== null)
    .slice(0, REFERENCE_DAYS);
  return days.length < MIN_REFERENCE_DAYS
    ? null
    : sum(days.map((day) => clicks.on(day)!)) / sum(days.map(clicks.shareOn));
}

/** A holiday explains only what is gone again after it, so a fall that began during one is left standing. */
function measure(
  holiday: Holiday,
  period: Period,
  clicks: Clicks,
  calendar: Calendar,
): Omit<MeasuredHoliday, keyof Holiday> {
  const [before, after] = [
    levelBeside(clicks, calendar, holiday.start, -1),
    levelBeside(clicks, calendar, holiday.end, 1),
  ];
  const levels = [before, after].filter((level) => level !== null);
  const days = daysOf(holiday).filter((day) => contains(period, { start: day, end: day }) && clicks.on(day) !== null);
  if (levels.length === 0 || days.length === 0) return { clicks: null, isOver: after !== null };

  const hasRecovered = after !== null && after >= (before ?? 0) * RECOVERED;
  const against = (level: number): number =>
    sum(
      days.map((day) => {
        const [kind, share] = [calendar.kinds.get(day)!, clicks.shareOn(day)];
        const { low, high } = holidayRange(kind, share, clicks.weekday);
        const lowest = kind === 'lull' && hasRecovered ? DEEPEST_LULL : low;
        return clamp(clicks.on(day)!, level * share * lowest, level * share * high) - level * share;
      }),
    );
  // Close levels differ by chance or by a gentle slope, and the holiday lies between them.
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const [taken, added] = (low >= high * SAME_LEVEL ? [mean(levels), mean(levels)] : [low, high]).map(against) as [
    number,
    number,
  ];
  return { clicks: Math.round(Math.min(0, taken) + Math.max(0, added)), isOver: after !== null };
}

export const clicksOfHolidays = (holidays: MeasuredHoliday[]): number => sum(holidays.map(({ clicks }) => clicks ?? 0));

/** Gives the holidays of any period, each with its clicks. `days` should reach `REFERENCE_REACH` beyond the period. */
export function holidayMeter(calendar: Calendar, days: DailyFigures[]): (period: Period) => MeasuredHoliday[] {
  const series = seriesOf(days, 'clicks');
  const clicks = series && clicksOf(series, calendar);
  return (period) =>
    holidaysIn(calendar, period).map((holiday) => {
      const measured = clicks ? measure(holiday, period, clicks, calendar) : { clicks: null, isOver: false };
      const isOwnLoss = (measured.clicks ?? 0) < 0 && lostRankings(days, holiday);
      return { ...holiday, ...measured, ...(isOwnLoss && { clicks: 0 }) };
    });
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
