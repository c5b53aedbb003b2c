import type { Period } from '@/lib/analysis/periods';

/** A row as its source gave it. Absent or null means unknown. */
export interface FactRow extends Period {
  /** A URL or a bare path. Anything else, such as `(not set)`, counts in totals and belongs to no page. */
  page?: string | null;
  /** The query, device or country; in GA4 datasets, `source / medium`. */
  term?: string | null;
  /** Only in the datasets by segment. An ISO code of two or three letters, or a name. */
  country?: string | null;
  device?: string | null;
  /** GA4's channel group, such as `Organic Search`. */
  channel?: string | null;
  clicks?: number | null;
  impressions?: number | null;
  /** Counted from 1. Zero is read as unknown. */
  position?: number | null;
  views?: number | null;
  sessions?: number | null;
  engagedSessions?: number | null;
  keyEvents?: number | null;
  /** In the property's currency. */
  revenue?: number | null;
}

export type FactRows = Iterable<FactRow> | AsyncIterable<FactRow>;

/**
 * How many figures are stored for each row, after its page's and its term's id (0 for none). Search Console: clicks,
 * impressions, position times impressions, and the impressions whose position is known. GA4: views, sessions, engaged
 * sessions and key events.
 */
export const MEASURES = 4;

/**
 * The places of two more packed columns: the segment's id, and GA4's revenue. A block's header always has room for
 * eight, so in a block that was packed without these they read as unknown.
 */
export const [SEGMENT_COLUMN, REVENUE_COLUMN] = [6, 7];

export function periodKey({ start, end }: Period): string {
  return `${start}/${end}`;
}
