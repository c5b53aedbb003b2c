import type { Schedule } from '@/db/schema/delivery';
import { addDays, dayNumber, daysEnding, type Period } from '@/lib/analysis/periods';
import { sourceStatuses, type SourceStatus } from '@/lib/analysis/report-notes';
import { DEFAULT_DAYS, lastCompleteDay, planReport } from '@/lib/analysis/report-plan';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';

export type Rhythm = Pick<Schedule, 'monthlyWindow'> & { cadence: Exclude<Schedule['cadence'], 'never'> };

export interface WindowRequest extends Rhythm {
  slices: Slice[];
  today: string;
  /** The sources that Google is meant to keep fresh. */
  connected: string[];
  /** The local date of the turn. A preview has none, and takes the last month that is complete. */
  dueOn?: string;
  /** Where the schedule's last briefing ended. */
  sentThrough?: string;
}

export type WindowChoice =
  /** `isExport`: no days are stored, so the newest export stands in for the schedule's own window. */
  | { kind: 'window'; period: Period; isExport: boolean; hasStaleSource: boolean }
  | { kind: 'stale'; stale: SourceStatus[] }
  | { kind: 'unfinished' | 'empty' | 'sent'; period: Period };

/** Google sometimes finishes two or three days at once, and a daily briefing should drop none of them. */
const MAX_DAILY_CATCH_UP = 3;
/** Days that end this long before an export does are not the news. */
const MAX_DAYS_BEHIND_EXPORT = 7;

function monthBefore(date: string): Period {
  const end = addDays(`${date.slice(0, 8)}01`, -1);
  return { start: `${end.slice(0, 8)}01`, end };
}

function periodEnding(lastDay: string, { cadence, monthlyWindow, dueOn, sentThrough }: WindowRequest): Period {
  if (cadence === 'weekly') return daysEnding(lastDay, 7);
  if (cadence === 'monthly') {
    return monthlyWindow === 'lastMonth'
      ? monthBefore(dueOn ?? addDays(lastDay, 1))
      : daysEnding(lastDay, DEFAULT_DAYS);
  }
  const newDays = dayNumber(lastDay) - dayNumber(sentThrough ?? lastDay);
  return daysEnding(lastDay, newDays > 1 && newDays <= MAX_DAILY_CATCH_UP ? newDays : 1);
}

/** The days that a scheduled briefing covers, or why there are none to send. */
export function chooseWindow(request: WindowRequest): WindowChoice {
  const { slices, today, connected, cadence, monthlyWindow, sentThrough = '' } = request;
  const sources = sourceStatuses(slices, today);
  const stale = sources.filter(({ isStale }) => isStale);
  // An old export beside a live source is no fault: it simply lies outside the window.
  const faulty = stale.length === sources.length ? stale : stale.filter(({ source }) => connected.includes(source));
  const ignored = stale.filter((status) => !faulty.includes(status)).map(({ source }) => source);
  const current = slices.filter(
    ({ dataset }) => !ignored.includes(isSearchDataset(dataset) ? 'Search Console' : 'GA4'),
  );

  const newest = planReport(current, {})?.period;
  if (!newest) return { kind: 'stale', stale };
  const lastDay = lastCompleteDay(current.filter(({ start, end }) => start === end));
  const isExport = !lastDay || lastDay < addDays(newest.end, -MAX_DAYS_BEHIND_EXPORT);
  const period = isExport ? newest : periodEnding(lastDay, request);

  // A month that was whole before the data stopped is not old news, as long as it is the month just past.
  const isLastMonth = !isExport && cadence === 'monthly' && monthlyWindow === 'lastMonth';
  const isWholeMonth =
    isLastMonth && period.end >= monthBefore(today).end && faulty.every(({ through }) => through >= period.end);
  if (faulty.length > 0 && !isWholeMonth) return { kind: 'stale', stale: faulty };
  if (!isExport && lastDay < period.end) return { kind: 'unfinished', period };
  if (period.end <= sentThrough) return { kind: 'sent', period };
  const hasFigures = Object.values(planReport(slices, { range: period })!.windows).some(Boolean);
  return hasFigures
    ? { kind: 'window', period, isExport, hasStaleSource: stale.length > 0 }
    : { kind: 'empty', period };
}
