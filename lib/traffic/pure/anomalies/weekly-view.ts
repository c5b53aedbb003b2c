import { addDays, type Period } from '@/lib/analysis/periods';
import { deviation, sum } from '@/lib/analysis/statistics';
import type { DailySeries } from './daily-series';
import { known } from './series-model';

export interface Week extends Period {
  /** Null where a day is missing. */
  value: number | null;
  /** Against the week before, as a fraction. */
  change: number | null;
  /** Two standard deviations of all the earlier changes. Null until there are enough of them. */
  band: number | null;
  isOutside: boolean;
}

const MIN_EARLIER_CHANGES = 4;

/** The plain view that can be checked in a spreadsheet. Weeks are counted back from the newest day; oldest first. */
export function weeklyView({ start, values }: DailySeries): Week[] {
  const weeks: Week[] = [];
  for (let first = values.length % 7; first < values.length; first += 7) {
    const days = known(values.slice(first, first + 7));
    const [value, earlier] = [days.length === 7 ? sum(days) : null, weeks.at(-1)?.value];
    const change = value !== null && earlier ? value / earlier - 1 : null;
    const history = known(weeks.map((week) => week.change));
    const band = history.length >= MIN_EARLIER_CHANGES ? 2 * deviation(history) : null;
    const isOutside = change !== null && band !== null && Math.abs(change) > band;
    weeks.push({ start: addDays(start, first), end: addDays(start, first + 6), value, change, band, isOutside });
  }
  return weeks;
}
