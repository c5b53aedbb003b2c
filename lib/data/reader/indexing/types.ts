import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';

/** The tables of Search Console's Page indexing report: its overview, or the pages under one reason. */
export type IndexingKind =
  'indexingDays' | 'indexingReasons' | 'indexingPages' | 'indexingAffected' | 'indexingSettings';

export interface IndexingTable {
  file: string;
  kind: IndexingKind;
  rows: number;
  period: Period | null;
  totals: { impressions?: number };
  notes: Note[];
}

/** One download of the report. */
export interface IndexingExport {
  tables: IndexingTable[];
  /** Its chart's last day, or else the day in its name. */
  asOf: string | null;
  /** Which pages it counts, such as "All known pages". */
  scope: string | null;
  days: { date: string; indexed: number; notIndexed: number }[];
  reasons: { reason: string; pages: number; isIndexed: boolean }[];
  pages: { url: string; lastCrawledOn: string | null; reason: string; isIndexed: boolean }[];
}
