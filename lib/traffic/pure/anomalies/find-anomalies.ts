import { addDays, lengthInDays, type Period } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import { baselineBefore } from './baseline';
import {
  expectedOn,
  measure,
  MIN_EFFECT,
  onsetFrom,
  standsOut,
  withLeadIn,
  type Departure,
  type Scan,
} from './departures';
import type { DailySeries } from './daily-series';
import { withHolidayLeadIn } from './holiday-lead-in';
import { endOf } from './ending';
import { fitSeries, known } from './series-model';
import { holidaysIn, type Calendar } from '../calendar/calendar';
import { holidayRanges, ordinaryValues } from '../calendar/holiday-ranges';
import { TUNING, type Tuning } from './tuning';

export interface Anomaly extends Period {
  direction: 'drop' | 'spike';
  /** Totals from `start` to `end`. */
  actual: number;
  expected: number;
  /** The series settled at a new level. `end` is then as far as the old level is a fair expectation. */
  isLasting: boolean;
  /** The series has come back to its old level. */
  isOver: boolean;
  /** The last day before it came back. Null while it is not over. */
  endedOn: string | null;
  /** The holidays in which it began, or that fill much of it. They are allowed for in `expected`, and do not explain it. */
  during: string[];
}

export interface AnomalyOptions {
  /** How many series are being searched. The more there are, the more one must stand out. */
  seriesCount?: number;
  calendar?: Calendar;
  /** Days off that are judged as ordinary days. */
  unexcused?: ReadonlySet<string>;
  tuning?: Tuning;
}

type Event = Departure & { isLasting: boolean };

const MIN_HISTORY_DAYS = 14;
const RECOVERY_DAYS = 7;
/** A second step the same way, this soon after the first, is the same event. */
const MERGE_DAYS = 3;
const LASTING_DAYS = 28;
const MIN_FOLLOWED_DAYS = 14;
const MAX_EVENT_DAYS = 120;
/** A departure is followed until ordinary wandering could have brought the series within this score of it. */
const HOLD_SCORE = 4;
const YEAR_DAYS = 364;

/** A rise that has held for some weeks is the site's normal, and to lose it is a drop. */
const longest = (effect: number): number => (effect > 0 ? LASTING_DAYS : MAX_EVENT_DAYS);

/** Extends an onset for as long as the days lie nearer to its level than to the old one. */
function follow(scan: Scan, onset: Departure): Event {
  const { first, baseline, effect } = onset;
  let [lead, bestLead, last, hasSettled] = [0, 0, onset.last, false];
  for (let day = last + 1; day < scan.values.length && day - last <= RECOVERY_DAYS && !hasSettled; day++) {
    const expected = expectedOn(scan, baseline, day);
    if (expected === null) continue;
    const halfway = (expected + (expected * onset.actual + 0.5) / (onset.expected + 0.5)) / 2;
    lead += (Math.sign(effect) * (scan.values[day]! - halfway)) / (expected + 0.5);
    if (lead <= bestLead) continue;
    [bestLead, last] = [lead, day];
    const isWithinWander = Math.abs(effect) < HOLD_SCORE * Math.sqrt(scan.model.ownDrift * (day - baseline.centre));
    hasSettled = day - first + 1 >= (isWithinWander ? MIN_FOLLOWED_DAYS : longest(effect));
  }
  const isOngoing = scan.values.length - last <= RECOVERY_DAYS;
  return {
    ...measure(scan, baseline, first, last),
    isLasting: hasSettled || (isOngoing && last - first + 1 >= LASTING_DAYS),
  };
}

/** True if the same days last year moved the same way, by so much that what is left would not stand out. */
function isSeasonal(scan: Scan, onset: Departure): boolean {
  // Holidays keep their date, so they come a day or two later in a year of whole weeks.
  return [YEAR_DAYS, YEAR_DAYS + 1, YEAR_DAYS + 2].some((shift) => {
    const baseline = baselineBefore(scan.values, scan.model, onset.first - shift, scan.tuning.recency);
    const lastYear = baseline && measure(scan, baseline, onset.first - shift, onset.last - shift);
    const explained = lastYear ? lastYear.effect / onset.effect : 0;
    return explained >= 0.5 && !standsOut(scan, { ...onset, effect: onset.effect * Math.max(0, 1 - explained) });
  });
}

/** A move back to the level before a shift is that event's end, not a second event. */
function endsShift(scan: Scan, shift: Event, onset: Departure): boolean {
  if (!shift.isLasting || shift.effect * onset.effect > 0 || onset.first - shift.first > longest(shift.effect))
    return false;
  return (
    Math.abs(measure(scan, shift.baseline, onset.first, onset.last).effect) <
    Math.min(MIN_EFFECT, Math.abs(shift.effect) / 2)
  );
}

/** Days off are not counted, since they say nothing of a recovery. */
function ordinaryDaysBetween({ ranges }: Scan, last: number, first: number): number {
  return first - last - 1 - ranges.slice(last + 1, first).filter(Boolean).length;
}

function scanOf(series: DailySeries, { seriesCount = 1, calendar, unexcused, tuning = TUNING }: AnomalyOptions): Scan {
  const ordinary = calendar ? ordinaryValues(series, calendar) : series.values;
  const model = fitSeries(ordinary);
  const ranges = calendar ? holidayRanges({ ...series, ordinary, weekday: model.weekday }, calendar, unexcused) : [];
  return { values: series.values, normal: [...ordinary], model, ranges, seriesCount, tuning, baselines: new Map() };
}

function describe(scan: Scan, event: Event, start: string, calendar?: Calendar): Anomaly {
  const period = { start: addDays(start, event.first), end: addDays(start, event.last) };
  const actual = sum(known(scan.values.slice(event.first, event.last + 1)));
  const ended = endOf(scan, event);
  const bearsOn = (holiday: Period): boolean =>
    holiday.start <= period.start || lengthInDays(holiday) * 4 >= lengthInDays(period);
  return {
    direction: event.actual < event.expected ? 'drop' : 'spike',
    ...period,
    actual,
    // The days that a holiday explains were as expected.
    expected: Math.round(event.expected + actual - event.actual),
    isLasting: event.isLasting || (ended === null && scan.values.length - event.last > LASTING_DAYS),
    isOver: ended !== null,
    endedOn: ended === null ? null : addDays(start, ended),
    during: calendar
      ? holidaysIn(calendar, period)
          .filter(bearsOn)
          .map(({ name }) => name)
      : [],
  };
}

/** Drops, spikes and lasting shifts, one event each, oldest first. docs/diagnosis.md describes the method. */
export function findAnomalies(series: DailySeries, options: AnomalyOptions = {}): Anomaly[] {
  const scan = scanOf(series, options);
  const events: (Event & { isExpected: boolean })[] = [];
  for (let day = MIN_HISTORY_DAYS; day < scan.values.length; day++) {
    const onset = onsetFrom(scan, day);
    if (!onset) continue;
    const earlier = events.at(-1);
    if (earlier && endsShift(scan, earlier, onset)) {
      Object.assign(earlier, measure(scan, earlier.baseline, earlier.first, onset.first - 1), { isLasting: false });
      scan.normal.fill(null, 0, onset.first);
      scan.baselines.clear();
      day = onset.first;
      continue;
    }
    const followed = follow(scan, onset);
    const whole = withHolidayLeadIn(scan, withLeadIn(scan, followed, day), (earlier?.last ?? -1) + 1);
    const event = { ...followed, ...whole, isExpected: isSeasonal(scan, onset) };
    if (
      earlier &&
      !earlier.isExpected &&
      earlier.effect * event.effect > 0 &&
      ordinaryDaysBetween(scan, earlier.last, event.first) < MERGE_DAYS
    ) {
      Object.assign(earlier, measure(scan, earlier.baseline, earlier.first, event.last), {
        isLasting: earlier.isLasting || event.isLasting,
      });
    } else events.push(event);
    // Later baselines skip a passing event, and start afresh after a lasting one.
    if (followed.isLasting) scan.normal.fill(null, 0, followed.first);
    else scan.normal.fill(null, followed.first, followed.last + 1);
    scan.baselines.clear();
    day = event.last;
  }
  return events
    .filter(({ isExpected }) => !isExpected)
    .map((event) => describe(scan, event, series.start, options.calendar));
}
