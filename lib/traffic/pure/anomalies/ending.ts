import { measure, MIN_EFFECT, type Departure, type Scan } from './departures';

const WEEK = 7;
/** A day or two are enough to end an event if they lie this many deviations of noise from its level. */
const SURE_SCORE = 2.5;

function isBackAfter(scan: Scan, event: Departure, day: number, days: number): boolean {
  const last = Math.min(day + days, scan.values.length - 1);
  const after = measure(scan, event.baseline, day + 1, last);
  if (after.expected === 0) return false;
  const left = after.effect * Math.sign(event.effect);
  const isSure = last - day >= days || Math.abs(event.effect) - left >= SURE_SCORE * Math.sqrt(after.variance.noise);
  return isSure && left < Math.min(MIN_EFFECT, Math.abs(event.effect) / 2);
}

/** The last day before the series was back at its old level, or null if it has not come back. */
export function endOf(scan: Scan, event: Departure & { isLasting: boolean }): number | null {
  if (!event.isLasting && isBackAfter(scan, event, event.last, WEEK)) return event.last;
  // A recovery that comes later must hold, or one good week would end a lasting fall.
  for (let day = event.last; day + WEEK < scan.values.length; day++)
    if ([2, WEEK, 4 * WEEK].every((days) => isBackAfter(scan, event, day, days))) return day;
  return null;
}
