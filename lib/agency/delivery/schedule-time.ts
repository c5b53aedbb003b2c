import { DateTime } from 'luxon';
import type { Schedule } from '@/db/schema/delivery';
import { addDays } from '@/lib/analysis/periods';
import { dateIn } from '@/lib/data/sync/calendar';

export type Timing = Pick<Schedule, 'cadence' | 'weekday' | 'dayOfMonth' | 'time' | 'timeZone'>;

/** Longer than the longest gap between two turns. */
const SEARCH_DAYS = 40;

function fallsOn({ cadence, weekday, dayOfMonth }: Timing, date: string): boolean {
  const day = DateTime.fromISO(date, { zone: 'utc' });
  if (cadence === 'weekly') return day.weekday === weekday;
  if (cadence === 'monthly') return day.day === Math.min(dayOfMonth, day.daysInMonth!);
  return cadence === 'daily';
}

/** A time that the clocks skip comes as much later as they jumped. Of one that they repeat, the first counts. */
function momentOn({ time, timeZone }: Timing, date: string): Date {
  const readings = DateTime.fromISO(`${date}T${time}`, { zone: timeZone }).getPossibleOffsets();
  return new Date(Math.min(...readings.map((reading) => reading.toMillis())));
}

function* turnsFrom(timing: Timing, moment: Date, direction: 1 | -1): Generator<Date> {
  const today = dateIn(timing.timeZone, moment);
  for (let step = -1; step <= SEARCH_DAYS; step++) {
    const date = addDays(today, step * direction);
    if (fallsOn(timing, date)) yield momentOn(timing, date);
  }
}

/** The first turn after a moment. Null for a schedule of alerts only. */
export function nextTurn(timing: Timing, after: Date): Date | null {
  return turnsFrom(timing, after, 1).find((turn) => turn > after) ?? null;
}

/** The last turn that has come by a moment. */
export function latestTurn(timing: Timing, by: Date): Date | null {
  return turnsFrom(timing, by, -1).find((turn) => turn <= by) ?? null;
}
