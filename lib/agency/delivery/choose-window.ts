import type { Schedule } from '@/db/schema/delivery';
import { DEFAULT_DAYS, defaultRange, lastCompleteDay, newestSlice } from '@/lib/analysis/default-period';
import { sourceName } from '@/lib/analysis/surface-names';
import { addDays, dayNumber, daysEnding, lastWhole, samePeriod, type Period } from '@/lib/analysis/periods';
import { sourceStatuses, type SourceStatus } from '@/lib/analysis/report-notes';
import { planReport } from '@/lib/analysis/report-plan';
import { chooseSlices, type Slice } from '@/lib/analysis/slices';
import { standsFor } from '@/lib/analysis/window';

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
  /**
   * `isExport`: no days are stored, so the newest export stands in for the schedule's own window. `isDefault`: an
   * analysis without dates covers it too, and lets exports of GA4 and Search Console each keep their own.
   */
  | { kind: 'window'; period: Period; isExport: boolean; isDefault: boolean }
  | { kind: 'stale'; stale: SourceStatus[] }
  | { kind: 'unfinished' | 'empty' | 'sent'; period: Period };

/** Google sometimes finishes two or three days at once, and a daily briefing should drop none of them. */
const MAX_DAILY_CATCH_UP = 3;
/** Days that end this long before an export does are not the news. */
const MAX_DAYS_BEHIND_EXPORT = 7;

const monthBefore = (date: string): Period => lastWhole(1, addDays(date, -1));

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

/** The schedule's own month or week, where a chart or a table holds just those days. */
function storedWhole(slices: Slice[], lastDay: string, request: WindowRequest): Period | undefined {
  const ends = request.cadence === 'weekly' ? [0, 1, 2, 3, 4, 5, 6].map((back) => addDays(lastDay, -back)) : [lastDay];
  const datasets = [...new Set(slices.map(({ dataset }) => dataset))];
  return (request.cadence === 'daily' ? [] : ends)
    .map((end) => periodEnding(end, request))
    .find((period) => datasets.some((dataset) => standsFor({ period, slices: chooseSlices(slices, dataset, period) })));
}

/** The days that a scheduled briefing covers, or why there are none to send. */
export function chooseWindow(request: WindowRequest): WindowChoice {
  const { slices, today, connected, cadence, monthlyWindow, sentThrough = '' } = request;
  const sources = sourceStatuses(slices, today);
  const stale = sources.filter(({ isStale }) => isStale);
  // An old export beside a live source is no fault: it simply lies outside the window.
  const faulty = stale.length === sources.length ? stale : stale.filter(({ source }) => connected.includes(source));
  const ignored = stale.filter((status) => !faulty.includes(status)).map(({ source }) => source);
  const current = slices.filter((slice) => !ignored.includes(sourceName(slice)));

  const newest = defaultRange(current, DEFAULT_DAYS, newestSlice);
  if (!newest) return { kind: 'stale', stale };
  const lastDay = lastCompleteDay(current.filter(({ start, end }) => start === end));
  const hasDays = lastDay !== null && lastDay >= addDays(newest.end, -MAX_DAYS_BEHIND_EXPORT);
  const own = hasDays ? periodEnding(lastDay, request) : storedWhole(current, newest.end, request);
  const [period, isExport] = [own ?? newest, !own];

  // A month that was whole before the data stopped is not old news, as long as it is the month just past.
  const isLastMonth = !isExport && cadence === 'monthly' && monthlyWindow === 'lastMonth';
  const isWholeMonth =
    isLastMonth && period.end >= monthBefore(today).end && faulty.every(({ through }) => through >= period.end);
  if (faulty.length > 0 && !isWholeMonth) return { kind: 'stale', stale: faulty };
  if (hasDays && lastDay < period.end) return { kind: 'unfinished', period };
  if (period.end <= sentThrough) return { kind: 'sent', period };
  const hasFigures = Object.values(planReport(slices, { range: period })!.windows).some(Boolean);
  // A stale export must not be brought in with its own dates.
  const isDefault = isExport && stale.length === 0 && samePeriod(period, defaultRange(slices)!);
  return hasFigures ? { kind: 'window', period, isExport, isDefault } : { kind: 'empty', period };
}
