import { daysOf, type Period } from '@/lib/analysis/periods';
import type { FactBatch } from '@/lib/data/facts/write-facts';

export type PulledDataset = Pick<FactBatch, 'dataset' | 'covers' | 'rows' | 'notes'>;

/** What a property has to give right now. */
export interface Feed {
  /**
   * From its first day with data to its last finished day, or null where it has none. Days before the first
   * are unknown, not zero: the property may not have existed.
   */
  available: Period | null;
  /** What pulling a day costs, as a share of one step. Days without data are absent and cost no request. */
  weights: Map<string, number>;
  /** A day that was pulled less than this long after it began may have changed since. */
  settleDays: number;
  /** Every dataset for these days. */
  pull: (days: Period) => Promise<PulledDataset[]>;
}

export function eachDay(days: Period): Period[] {
  return daysOf(days).map((day) => ({ start: day, end: day }));
}

export function laterOf(a: string, b: string): string {
  return a > b ? a : b;
}

export function earlierOf(a: string, b: string): string {
  return a < b ? a : b;
}
