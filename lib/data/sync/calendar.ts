/** Search Console's days, and Google's daily quotas, follow this zone with its daylight saving. */
export const PACIFIC = 'America/Los_Angeles';

export const HOUR_MS = 3_600_000;

const MONTHS_KEPT = 16;

export function dateIn(timeZone: string, moment: Date | number): string {
  return new Intl.DateTimeFormat('en-CA', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }).format(
    moment,
  );
}

export function isTimeZone(name: string | null | undefined): name is string {
  try {
    return Boolean(name && dateIn(name, 0));
  } catch {
    return false;
  }
}

/** The same day 16 months earlier, or that month's last where it is shorter. */
export function oldestKeptDay(today: string): string {
  const date = new Date(today);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() - MONTHS_KEPT];
  const moment = Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
  return new Date(moment).toISOString().slice(0, 10);
}

/** Found hour by hour, because a day on which the clocks change is not 24 hours long. */
export function nextPacificMidnight(now: number): Date {
  let moment = Math.floor(now / HOUR_MS) * HOUR_MS;
  while (dateIn(PACIFIC, moment) === dateIn(PACIFIC, now)) moment += HOUR_MS;
  return new Date(moment);
}
