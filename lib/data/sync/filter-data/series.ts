import type { Period } from '@/lib/analysis/periods';
import type { FactBatch } from '@/lib/data/facts/write-facts';
import type { Feed, PulledDataset } from '../engine/feed';
import type { DueDay } from './due-days';

export type FilterBatch = PulledDataset & Pick<FactBatch, 'searchType' | 'splitBy' | 'basis'>;

/** What Google has to give right now of one type of search, or of GA4. */
export interface Series extends Pick<Feed, 'weights'> {
  /** False for a day on which no rows would not mean zero. */
  serves: (due: DueDay) => boolean;
  /** One dataset after another, so that few are in memory at once. A day's totals by segment come last. */
  pull: (days: Period) => AsyncIterable<FilterBatch>;
}
