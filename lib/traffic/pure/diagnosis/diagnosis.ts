import type { Compared, DayCounts } from '@/lib/analysis/figures';
import type { Surface } from '@/lib/analysis/slices';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Cause, Parts } from './causes';
import type { Check, CheckName, Verdict } from './checks';
import type { Course } from './course';
import type { Loss } from './losses';
import type { HolidayPart } from './holiday-part';

/** The finest data that covered both periods. */
export type DataLevel = 'query_page' | 'query' | 'page' | 'total';

/** A cluster, page, query or segment, and its share of each cause. */
export interface Driver {
  id: string;
  name: string;
  change: number;
  parts: Parts;
}

export interface SegmentChange {
  name: string;
  before: number;
  now: number;
}

export interface Diagnosis extends Period {
  /** Whose figures these are. Absent for Google web search and GA4. */
  surfaces?: Surface[];
  /** Null, like `change`, where no two periods can be compared. The notes say why. */
  previous: Period | null;
  figures: Compared | null;
  /** In clicks. Where the periods differ in length, against the earlier one's daily rate over the days of this one. */
  change: number | null;
  /** In the same weeks or months a year earlier, where those are known. */
  clicksLastYear: number | null;
  /** The days behind the clicks now and `clicksLastYear`, where they are not as many. */
  daysLastYear?: DayCounts;
  /** The holidays in this period and in the one before, and in this one and last year's. Null like `previous`. */
  holidays: { country: string | null; againstPrevious: HolidayPart; againstLastYear: HolidayPart | null } | null;
  verdict: Verdict | null;
  /** The check that explains the change, or else its largest cause. Null for no real change. */
  primaryCause: CheckName | Cause | null;
  checks: Check[];
  /** A sudden drop that began within the period, which the period's total may be too long to show. */
  suddenDrop: Period | null;
  /** Where a fall stands. Null for no fall, and without daily figures. */
  course: Course | null;
  level: DataLevel | null;
  /** Whole clicks that sum to `change`, led by the one that did most in its direction. */
  causes: { cause: Cause; clicks: number }[];
  /** The largest contributors to each cause and to the whole. Empty where the data does not tell them apart. */
  drivers: Record<'clusters' | 'pages' | 'queries' | 'brand', Driver[]>;
  /** The pages and queries that lost most clicks, with their positions before and after. */
  losses: Record<'pages' | 'queries', Loss[]>;
  devices: SegmentChange[];
  countries: SegmentChange[];
  notes: Note[];
}

export const levelNotes: Record<DataLevel, Note | null> = {
  query_page: null,
  query: {
    code: 'coarse',
    message:
      'These causes are worked out query by query. No data links queries to pages, so the clusters and pages behind them are worked out apart, and do not add up to the same bars.',
  },
  page: {
    code: 'coarse',
    message:
      'These causes are worked out page by page. Without queries, a change in the mix of queries looks like ranking or CTR, only whole pages count as lost or new, and brand cannot be told apart.',
  },
  total: {
    code: 'coarse',
    message:
      'Only totals cover both periods, so this split is rough: a change in the mix of pages and queries looks like ranking or CTR, and lost or new queries look like demand. Connect Google, or import a comparison export, for more.',
  },
};

export const unsplitNote: Note = {
  code: 'coarse',
  message:
    'Only totals cover both periods, and Google changed what counts as an impression between them. Totals cannot be split into causes across such a change, so all of it stands in the remainder.',
};
