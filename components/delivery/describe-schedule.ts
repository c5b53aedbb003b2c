import type { ScheduleView } from '@/lib/agency/delivery/list-schedules';

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

const ordinals = new Intl.PluralRules('en-US', { type: 'ordinal' });
const suffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' };

export const dayOfMonthName = (day: number): string =>
  day === 31 ? 'last day' : `${day}${suffixes[ordinals.select(day)] ?? 'th'}`;

export function describeTiming({ cadence, weekday, dayOfMonth, time, timeZone }: ScheduleView): string {
  if (cadence === 'never') return 'Alerts only';
  const days = {
    daily: 'Every day',
    weekly: `Every ${WEEKDAYS[weekday - 1]}`,
    monthly: `On the ${dayOfMonthName(dayOfMonth)} of each month`,
  };
  return `${days[cadence]} at ${time}, ${timeZone.replaceAll('_', ' ')}`;
}

export function describeWindow({ cadence, monthlyWindow }: Pick<ScheduleView, 'cadence' | 'monthlyWindow'>): string {
  return {
    daily: 'The last complete day, against the same weekday a week before.',
    weekly: 'The last 7 complete days, against the 7 before.',
    monthly:
      monthlyWindow === 'lastMonth'
        ? 'The calendar month before. If Google has not finished it yet, the briefing waits until it has.'
        : 'The last 28 complete days, against the 28 before.',
    never: 'No briefing, only an alert when something serious happens.',
  }[cadence];
}
