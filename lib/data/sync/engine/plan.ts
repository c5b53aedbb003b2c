import { addDays, daysOf, type Period } from '@/lib/analysis/periods';
import { earlierOf, laterOf, type Feed } from './feed';

/** Two periods of 28 days: what the dashboard needs for its first comparison. */
export const RECENT_DAYS = 56;

const ALWAYS_REPULLED_DAYS = 3;

export interface SyncRequest {
  requestedAt: Date;
  range?: Period;
}

/** Stored days that are due whatever their age. */
export interface Flaws {
  /** Google held back a dataset. Each sync asks once more. */
  incomplete: Set<string>;
  /** Pulled by other rules, even if that was earlier in this very sync. */
  outdated: Set<string>;
}

export interface Plan {
  /** Newest first. */
  due: string[];
  /** Days that have been stored since the request. */
  done: number;
}

/**
 * The days still to pull. It follows from when each stored day was pulled and from nothing else, so a sync that
 * starts again after a pause or a crash goes on exactly where it was.
 */
export function planDays(
  { available, settleDays, withholds }: Pick<Feed, 'available' | 'settleDays' | 'withholds'>,
  pulledAt: Map<string, Date>,
  { requestedAt, range }: SyncRequest,
  { incomplete, outdated }: Flaws = { incomplete: new Set(), outdated: new Set() },
): Plan {
  const plan: Plan = { due: [], done: 0 };
  if (!available) return plan;
  const start = laterOf(available.start, range?.start ?? available.start);
  const end = earlierOf(available.end, range?.end ?? available.end);
  for (const day of daysOf({ start, end }).reverse()) {
    const pulled = pulledAt.get(day);
    const isNewest = day > addDays(available.end, -ALWAYS_REPULLED_DAYS);
    const isFlawed = incomplete.has(day) || outdated.has(day);
    if (pulled && pulled >= requestedAt && !outdated.has(day)) plan.done++;
    else if (withholds?.(day, pulled !== undefined)) continue;
    else if (!pulled || range || isNewest || isFlawed || pulled < new Date(addDays(day, settleDays)))
      plan.due.push(day);
  }
  return plan;
}

/** The newest due day, and as many of the days just before it as fit into one step. */
export function nextStep(due: string[], weights: Feed['weights']): Period {
  const end = due[0]!;
  let start = end;
  let load = weights.get(end) ?? 0;
  for (const day of due.slice(1, RECENT_DAYS)) {
    const weight = weights.get(day) ?? 0;
    if (day !== addDays(start, -1) || (weight > 0 && load > 0 && load + weight > 1)) break;
    load += weight;
    start = day;
  }
  return { start, end };
}
