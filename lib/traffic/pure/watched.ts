// What the daily watch (lib/health/watch) knows of pages. It lies here so that diagnoses and opportunities can read it.

export const changeFields = [
  'status',
  'redirect',
  'robots',
  'noindex',
  'canonical',
  'title',
  'description',
  'h1',
  'text',
] as const;

export type ChangeField = (typeof changeFields)[number];

/** The changes that are somebody's work on a page's words. */
export const editFields: ChangeField[] = ['title', 'description', 'h1', 'text'];

export const fieldLabels: Record<ChangeField, string> = {
  status: 'Status',
  redirect: 'Redirect',
  robots: 'robots.txt',
  noindex: 'noindex',
  canonical: 'Canonical',
  title: 'Title',
  description: 'Description',
  h1: 'H1',
  text: 'Main text',
};

export interface PageChange {
  id: string;
  url: string;
  /** Null for a page that has no traffic data. */
  pageId: number | null;
  field: ChangeField;
  /** Null for none. For `noindex` and `robots` it is the tag or rule; for `text`, the start of what went or came. */
  before: string | null;
  after: string | null;
  /** When the watch first saw it. */
  seenAt: string;
  /** Shared by the changes that were made together, such as one across a template. */
  eventId: string;
}

/** What a page's HTML says before any script has run. */
export interface PageContent {
  title: string | null;
  description: string | null;
  h1: string | null;
  /** Those of the main text, 60 at most. */
  headings: { level: number; text: string }[];
  /** As `<html lang>` gives it. */
  language: string | null;
  /** A full address. */
  canonical: string | null;
  hreflang: { language: string; url: string }[];
  /** The tag or header that says noindex to Google. */
  noindex: string | null;
  /** The first 12,000 characters of the main text, a line for each block. Null where a script draws it, or in a file. */
  text: string | null;
  /** Of the whole main text. */
  wordCount: number | null;
}

export interface PageReading {
  /** Of the address itself. Null while robots.txt has kept us from ever asking. */
  status: number | null;
  /** Where its redirects end, and the status there. A redirect to another spelling of the same page is none. */
  redirect: { to: string; status: number | null } | null;
  /** What in robots.txt keeps Googlebot from it. */
  blockedBy: string | null;
  /** Of the page at the end of any redirects, when it last answered. Null if it never has. */
  content: PageContent | null;
}

export type DatedReading = PageReading & { url: string; readAt: string };
