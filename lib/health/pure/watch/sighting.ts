import { pageKey } from '@/lib/analysis/page-key';
import type { ChangeField, PageContent, PageReading } from '@/lib/traffic/pure/watched';

/** What one request for a page, with its redirects followed, brought back. */
export interface Answer extends Pick<PageReading, 'redirect'> {
  status: number;
  /** Null where the end of it is an error. */
  content: PageContent | null;
  /** The main text, a block each. Null where there is none to read. */
  blocks: string[] | null;
  /** It has next to no text, no description and no link to the site, as bot checks and maintenance notices do. */
  isBare: boolean;
}

/** What one run saw of a page. */
export interface Sighting {
  /** What robots.txt says to Googlebot. Null where the file was kept from us. */
  robots: { rule: string | null } | { failure: string } | null;
  /** A page that seems to have changed is asked for again. Empty behind an obstacle. */
  answers: Answer[];
  obstacle: string | null;
}

export interface Change {
  field: ChangeField;
  before: string | null;
  after: string | null;
  seenAt: string;
  /** It takes back the field's last change. */
  isUndoing?: true;
}

/** Something that has been seen in this many runs in a row. */
export interface Streak {
  since: string;
  runs: number;
}

export const extend = (streak: Streak | undefined, now: string): Streak => ({
  since: streak?.since ?? now,
  runs: (streak?.runs ?? 0) + 1,
});

export const hoursBetween = (earlier: string, later: string): number =>
  (Date.parse(later) - Date.parse(earlier)) / 3_600_000;

export const finalStatus = ({ status, redirect }: Pick<PageReading, 'status' | 'redirect'>): number | null =>
  redirect ? redirect.status : status;

export const isGone = (status: number | null): boolean => status === 404 || status === 410;

/** An error that may pass by itself. A redirect's status at the end means that they never ended. */
export const isFailure = (status: number | null): boolean => status !== null && status >= 300 && !isGone(status);

export const isSamePage = (a: string, b: string): boolean =>
  pageKey(a, '')?.toLowerCase() === pageKey(b, '')?.toLowerCase();

/** Session ids, click tags and cache busters do not make it another address. */
export function isSameAddress(a: string | null, b: string | null): boolean {
  if (a === null || b === null) return a === b;
  const bare = (address: string): string => address.replace(/[?;].*/s, '');
  return bare(a) === bare(b) && pageKey(a, '') === pageKey(b, '');
}
