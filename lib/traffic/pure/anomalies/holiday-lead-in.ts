import { measure, type Departure, type Scan } from './departures';
import { logOf } from './series-model';

/** Two levels are one if they are within this share of the step to them. */
const SAME_LEVEL = 0.3;

/**
 * A fall that begins in a holiday is first seen after it. Where the days off were already at its level, it began among
 * them, and they lose their excuse. `earliest` is the first day that no other event holds.
 */
export function withHolidayLeadIn(scan: Scan, event: Departure, earliest: number): Departure {
  const { baseline, effect } = event;
  let [first, bestLead, actual, expected] = [event.first, 0, 0, 0];
  for (let day = event.first - 1; day >= earliest && scan.ranges[day]; day--) {
    actual += scan.values[day]!;
    expected += baseline.expectedOn(day);
    const lead = Math.sign(effect) * (actual - (expected * (1 + Math.exp(effect))) / 2);
    const isAtItsLevel = Math.abs(logOf(actual) - logOf(expected) - effect) <= Math.abs(effect) * SAME_LEVEL;
    if (isAtItsLevel && lead > bestLead) [first, bestLead] = [day, lead];
  }
  scan.ranges.fill(undefined, first, event.first);
  return measure(scan, baseline, first, event.last);
}
