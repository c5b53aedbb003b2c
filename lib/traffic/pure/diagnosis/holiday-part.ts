import { formatCount, formatPeriod, listOf } from '@/lib/analysis/format';
import type { Period } from '@/lib/analysis/periods';
import { clicksOfHolidays, holidayEffect, type HolidayEffect, type MeasuredHoliday } from '../calendar/holiday-effect';
import { shiftBetween, type Shift } from '../shift';
import { isMaterial, type CheckInput } from './check';

/** The part that holidays play in a change in clicks. */
export interface HolidayPart extends HolidayEffect {
  /** `explains`: without them there is no real change. `hides`: without them there is a fall that the totals do not show. */
  role: 'explains' | 'plays_part' | 'hides' | 'none';
  /** The change without them, as a fraction. Null where there is nothing to compare. */
  changeWithout: number | null;
  /** Those that did most, in order of date. Empty where they play no part. */
  leading: MeasuredHoliday[];
}

/** Holidays are the answer from this share of a change, if the rest is within normal variation. */
const SHARE = { explains: 0.5, plays: 0.15 };
const MAX_LEADING = 3;

export function withoutHolidays({ current, previous, days }: Shift, effect: HolidayEffect): Shift {
  const [now, before] = [current - clicksOfHolidays(effect.current), previous - clicksOfHolidays(effect.previous)];
  return shiftBetween(now, before, 'clicks', days);
}

function roleOf(shift: Shift, effect: HolidayEffect): HolidayPart['role'] {
  if (!effect.clicks) return 'none';
  const rest = withoutHolidays(shift, effect);
  const hasFallen = (own: Shift): boolean => isMaterial(own) && own.difference < 0;
  if (hasFallen(rest) && !hasFallen(shift) && shift.change - rest.change >= 0.05) return 'hides';
  const share = isMaterial(shift) ? effect.clicks / shift.difference : 0;
  if (share >= SHARE.explains && (share >= 1 || !isMaterial(rest))) return 'explains';
  return share >= SHARE.plays ? 'plays_part' : 'none';
}

/** One that lies in both periods pulls by the difference between its two parts. */
function leadingOf({ current, previous, clicks }: HolidayEffect): MeasuredHoliday[] {
  const within = (holidays: MeasuredHoliday[], start: string): number =>
    clicksOfHolidays(holidays.filter((holiday) => holiday.start === start));
  // Named together, holidays of both periods would read as if all lay in one.
  const isNow = ({ start }: MeasuredHoliday): boolean => current.some((own) => own.start === start);
  const pull = ({ start }: MeasuredHoliday): number => (within(current, start) - within(previous, start)) / clicks!;
  return [...new Map([...previous, ...current].map((holiday) => [holiday.start, holiday])).values()]
    .sort((a, b) => pull(b) - pull(a))
    .filter(
      (holiday, rank, [first]) =>
        rank === 0 || (rank < MAX_LEADING && pull(holiday) >= SHARE.plays && isNow(holiday) === isNow(first!)),
    )
    .sort((a, b) => a.start.localeCompare(b.start));
}

/** Which holidays lie in two periods, and how much of the `shift` in clicks between them they explain. */
export function holidayPart(
  holidaysOf: CheckInput['holidaysOf'],
  period: Period,
  earlier: Period,
  shift: Shift | null,
): HolidayPart {
  const effect = holidayEffect(holidaysOf, period, earlier);
  const role = shift ? roleOf(shift, effect) : 'none';
  const rest = shift && withoutHolidays(shift, effect).change;
  return {
    ...effect,
    role,
    changeWithout: Number.isFinite(rest) ? rest : null,
    leading: role === 'none' ? [] : leadingOf(effect),
  };
}

/** Such as "Easter (3–6 Apr 2026) and Anzac Day (25 Apr 2026)". */
export function holidayNames(holidays: MeasuredHoliday[]): string {
  return listOf(holidays.map((holiday) => `${holiday.name} (${formatPeriod(holiday)})`));
}

/** For a part that `explains` or `plays_part`. */
export function shareSentence({ difference }: Shift, { clicks, leading }: HolidayPart): string {
  const [size, whole] = [Math.abs(clicks!), Math.abs(difference)];
  const part = size >= whole ? 'All' : `About ${formatCount(size)}`;
  return `${part} of the ${formatCount(whole)} clicks ${difference < 0 ? 'lost' : 'gained'} are down to ${holidayNames(leading)}.`;
}
