// Whether the calendar explains a change: holidays first, then what the same weeks did last year.
import {
  addDays,
  addMonths,
  comparedPeriod,
  dayNumber,
  daysOf,
  isYearApart,
  lengthInDays,
  wholeMonths,
  type Period,
} from '@/lib/analysis/periods';
import { clicksOfHolidays, holidayEffect, type MeasuredHoliday } from '../calendar/holiday-effect';
import { shiftOf, type Shift } from '../shift';
import { clicksIn, isMaterial, moved, type CheckInput, type Outcome } from './check';
import { holidayNames, holidayPart, shareSentence, withoutHolidays, type HolidayPart } from './holiday-part';

const SEASON = { explains: 0.65, plays: 0.3, yearOnYear: 0.2, trend: 0.4, reboundWeeks: 40, reboundMonths: 9 };
/** What a day off is taken to cost, where it cannot be measured. */
const USUAL_HOLIDAY_FALL = 0.5;

/** The same span, a week later each time, or a month where it is of whole months. */
function laterSpans(period: Period): Period[] {
  return wholeMonths(period)
    ? Array.from({ length: SEASON.reboundMonths }, (_, month) => addMonths(period, month + 1))
    : Array.from({ length: SEASON.reboundWeeks }, (_, week) => ({
        start: addDays(period.start, 7 * week + 7),
        end: addDays(period.end, 7 * week + 7),
      }));
}

function followsChristmas(period: Period, previous: Period): boolean {
  const shoppingDays = (span: Period): number => daysOf(span).filter((day) => /-12-([01]\d|2[0-3])$/.test(day)).length;
  return shoppingDays(previous) - shoppingDays(period) >= lengthInDays(previous) / 4;
}

/** Holidays are taken out of both years, since a feast that moves would pass for a season or hide one. */
function lastYearsCourse(
  { period, previous, countedDays, days, holidaysOf }: CheckInput,
  shift: Shift | null,
): Outcome {
  const lastYear = comparedPeriod(period, 'year');
  if (previous.start === lastYear.start || isYearApart(period, previous))
    return { status: 'clear', message: 'Both periods are the same time of year.' };
  const units = wholeMonths(period) ? 'months' : 'weeks';
  const atThisLength = (span: Period): number | null => {
    const known = clicksIn(days, span);
    return known && ((known.clicks - clicksOfHolidays(holidaysOf(span))) * countedDays) / known.days;
  };
  const yearBefore = comparedPeriod(previous, 'year');
  const [then, beforeThen] = [atThisLength(lastYear), atThisLength(yearBefore)];
  if ((then === null || !beforeThen) && shift && shift.difference < 0 && followsChristmas(period, previous))
    return {
      status: 'found',
      message: `The earlier period holds the weeks before Christmas, so for a shop this may be the season. The same ${units} of last year would tell.`,
    };
  if (then === null || !beforeThen) return { status: 'unknown', message: `This needs the same ${units} of last year.` };

  const move = then - beforeThen;
  const isSolid = Math.abs(move) >= 3 * Math.sqrt(then + beforeThen);
  const share = shift?.change && isSolid ? move / beforeThen / shift.change : 0;
  const apart = holidayEffect(holidaysOf, lastYear, yearBefore).clicks ? ', holidays apart' : '';
  const said = `Between the same ${units} last year${apart}, clicks ${moved(move / beforeThen)}`;
  if (share < SEASON.plays) return { status: 'clear', message: `${said}.` };

  const yearOnYear = shift!.current / then - 1;
  // A long decline also fell at this time last year. A season comes back.
  if (!laterSpans(lastYear).some((span) => (then - (atThisLength(span) ?? then)) / move >= 0.5)) {
    const slope = (yearOnYear + 1) ** ((dayNumber(period.start) - dayNumber(previous.start)) / 364) - 1;
    if (slope / (move / beforeThen) >= SEASON.trend)
      return { status: 'clear', message: `${said} and never came back, so that is a trend and not a season.` };
    return {
      status: 'found',
      message: `${said} too, so the time of year may play a part. But they did not come back afterwards.`,
    };
  }
  if (yearOnYear * Math.sign(move) >= SEASON.yearOnYear) {
    return {
      status: 'found',
      message: `${said} too. But this year’s are well ${yearOnYear < 0 ? 'below' : 'above'} those, which no season explains.`,
    };
  }
  return { status: share >= SEASON.explains ? 'explains' : 'found', message: `${said} too, and later came back.` };
}

/** Without daily figures holidays can only be named, where they are enough to account for half of the change. */
function unmeasured({ period, previous }: CheckInput, shift: Shift, part: HolidayPart): string | null {
  const shareOff = (holidays: MeasuredHoliday[], span: Period): number =>
    daysOf(span).filter((day) => holidays.some(({ start, end }) => start <= day && day <= end)).length /
    lengthInDays(span);
  const more = shareOff(part.current, period) - shareOff(part.previous, previous);
  if (!isMaterial(shift) || (-more * USUAL_HOLIDAY_FALL) / shift.change < 0.5) return null;
  const [which, holidays] = more > 0 ? ['This', part.current] : ['The earlier', part.previous];
  const longest = holidays.toSorted((a, b) => lengthInDays(b) - lengthInDays(a)).slice(0, 2);
  return `${which} period holds ${holidayNames(longest)}, which may explain the change. Daily figures would tell.`;
}

function holidaySentences(input: CheckInput, shift: Shift, part: HolidayPart): string | null {
  const rest = `clicks ${moved(withoutHolidays(shift, part).change)}`;
  if (part.role === 'hides') return `But for ${holidayNames(part.leading)}, ${rest}.`;
  if (part.role === 'plays_part') return `${shareSentence(shift, part)} Holidays apart, ${rest}.`;
  return part.clicks === null ? unmeasured(input, shift, part) : null;
}

export function season(input: CheckInput): Outcome {
  const shift = shiftOf(input.figures, 'clicks');
  if (!shift) return lastYearsCourse(input, null);
  const part = holidayPart(input.holidaysOf, input.period, input.previous, shift);
  if (part.role === 'explains') {
    const rest = `Holidays apart, there is no real ${shift.difference < 0 ? 'fall' : 'rise'}.`;
    return { status: 'explains', message: `${shareSentence(shift, part)} ${rest}` };
  }
  const course = lastYearsCourse(input, isMaterial(shift) ? withoutHolidays(shift, part) : null);
  const holidays = holidaySentences(input, shift, part);
  if (!holidays) return course;
  return {
    status: course.status === 'explains' ? 'explains' : 'found',
    message: course.status === 'unknown' ? holidays : `${holidays} ${course.message}`,
  };
}
