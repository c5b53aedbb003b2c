import type { IndexCause } from './causes';

/** What Google last said of a page. */
export interface IndexVerdict {
  url: string;
  isIndexed: boolean;
  /** In Google's words, such as "Submitted and indexed" or "Excluded by ‘noindex’ tag". */
  reason: string;
  cause: IndexCause;
  /** The page that Google shows in this one's place, or this one itself. */
  googleCanonical: string | null;
  /** The canonical that the page named when Google last read it. */
  declaredCanonical: string | null;
  /** Google chose another canonical than the page names. */
  isCanonicalOverruled: boolean;
  /** The verdict is of the page as it was then. */
  lastCrawledAt: string | null;
  /** When Google was asked, or the last day of the export. */
  checkedAt: string;
  source: 'google' | 'export';
  /** The same inspection in Search Console. */
  inspectionLink: string | null;
}
