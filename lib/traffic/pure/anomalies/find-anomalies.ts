import { addDays, type Period } from '@/lib/analysis/periods';
import { baselineBefore } from './baseline';
import { measure, MIN_EFFECT, onsetFrom, standsOut, withLeadIn, type Departure, type Scan } from './departures';
import type { DailySeries } from './daily-series';
import { endOf } from './ending';
import { fitSeries } from './series-model';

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

/** Extends an onset for as long as the days lie nearer to its level than to the old one. */
function follow(scan: Scan, onset: Departure): Event {
  const { first, baseline, effect } = onset;
  let [lead, bestLead, last, hasSettled] = [0, 0, onset.last, false];
  for (let day = last + 1; day < scan.values.length && day - last <= RECOVERY_DAYS && !hasSettled; day++) {
    if (scan.values[day] === null) continue;
    const expected = baseline.expectedOn(day);
    const halfway = (expected + (expected * onset.actual + 0.5) / (onset.expected + 0.5)) / 2;
    lead += (Math.sign(effect) * (scan.values[day]! - halfway)) / (expected + 0.5);
    if (lead <= bestLead) continue;
    [bestLead, last] = [lead, day];
    const isWithinWander = Math.abs(effect) < HOLD_SCORE * Math.sqrt(scan.model.ownDrift * (day - baseline.centre));
    hasSettled = day - first + 1 >= (isWithinWander ? MIN_FOLLOWED_DAYS : MAX_EVENT_DAYS);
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
    const baseline = baselineBefore(scan.values, scan.model, onset.first - shift);
    const lastYear = baseline && measure(scan, baseline, onset.first - shift, onset.last - shift);
    const explained = lastYear ? lastYear.effect / onset.effect : 0;
    return explained >= 0.5 && !standsOut(scan, { ...onset, effect: onset.effect * Math.max(0, 1 - explained) });
  });
}

/** A move back to the level before a shift is that event's end, not a second event. */
function endsShift(scan: Scan, shift: Event, onset: Departure): boolean {
  if (!shift.isLasting || shift.effect * onset.effect > 0 || onset.first - shift.first > MAX_EVENT_DAYS) return false;
  return (
    Math.abs(measure(scan, shift.baseline, onset.first, onset.last).effect) <
    Math.min(MIN_EFFECT, Math.abs(shift.effect) / 2)
  );
}

/** Drops, spikes and lasting shifts, one event each, oldest first. docs/diagnosis.md describes the method. */
export function findAnomalies({ start, values }: DailySeries, seriesCount = 1): Anomaly[] {
  const scan: Scan = { values, normal: [...values], model: fitSeries(values), seriesCount };
  const events: (Event & { isExpected: boolean })[] = [];
  for (let day = MIN_HISTORY_DAYS; day < values.length; day++) {
    const onset = onsetFrom(scan, day);
    if (!onset) continue;
    const earlier = events.at(-1);
    if (earlier && endsShift(scan, earlier, onset)) {
      Object.assign(earlier, measure(scan, earlier.baseline, earlier.first, onset.first - 1), { isLasting: false });
      scan.normal.fill(null, 0, onset.first);
      day = onset.first;
      continue;
    }
    const followed = follow(scan, onset);
    const event = { ...followed, ...withLeadIn(scan, followed, day), isExpected: isSeasonal(scan, onset) };
    if (
      earlier &&
      !earlier.isExpected &&
      earlier.effect * event.effect > 0 &&
      event.first - earlier.last <= MERGE_DAYS
    ) {
      Object.assign(earlier, measure(scan, earlier.baseline, earlier.first, event.last), {
        isLasting: earlier.isLasting || event.isLasting,
      });
    } else events.push(event);
    // Later baselines skip a passing event, and start afresh after a lasting one.
    if (followed.isLasting) scan.normal.fill(null, 0, followed.first);
    else scan.normal.fill(null, followed.first, followed.last + 1);
    day = event.last;
  }
  return events
    .filter(({ isExpected }) => !isExpected)
    .map((event) => {
      const { first, last, actual, expected, isLasting } = event;
      const ended = endOf(scan, event);
      return {
        direction: actual < expected ? 'drop' : 'spike',
        start: addDays(start, first),
        end: addDays(start, last),
        actual,
        expected: Math.round(expected),
        isLasting,
        isOver: ended !== null,
        endedOn: ended === null ? null : addDays(start, ended),
      };
    });
}
