import type { Note } from '@/lib/analysis/notes';

export const MAX_PAGES = 5000;

export interface Alternate {
  /** The hreflang, as written. */
  language: string;
  url: string;
}

/** The optional fields are absent from pages that an earlier release stored. */
export interface PageFacts {
  title: string | null;
  description: string | null;
  h1s: string[];
  /** As written, so that a broken one can be quoted. */
  canonicals: string[];
  /** The tag or header that says noindex. */
  noindex: string | null;
  imagesWithoutAlt: { count: number; examples: string[] };
  schemaTypes: string[];
  jsonLdFaults: string[];
  ogImage: string | null;
  /** It says of itself that it is an article or a post. */
  isArticle: boolean;
  wordCount: number;
  language?: string | null;
  alternates?: Alternate[];
  /** Headings below the H1, and those of them that lead to another page. */
  subheadings?: { all: number; linked: number };
}

/** What a page points at beside its links, and what can be pointed at in it. Kept only until the crawl is finished. */
export interface References {
  /** Null where there are too many to keep. */
  ids: string[] | null;
  /** Addresses on its own host, each with its decoded fragment. */
  fragments: string[];
  images: string[];
  /** Links to other hosts. */
  outside: string[];
}

export const uncheckedReasons = [
  'needs_javascript',
  'refused',
  'challenge',
  'robots',
  'unreachable',
  'too_large',
] as const;

export type UncheckedReason = (typeof uncheckedReasons)[number];

/** What became of the request for one address. */
export type Visit =
  | { outcome: 'page'; facts: PageFacts; references?: References }
  | { outcome: 'file' }
  | { outcome: 'redirect'; status: number; to: string }
  | { outcome: 'error'; status: number }
  /** `head` is what the HTML of a script shell says before any script has run. */
  | { outcome: 'unchecked'; reason: UncheckedReason; detail: string; head?: PageFacts };

export interface Reading {
  visit: Visit;
  links: { url: string; isInContent: boolean }[];
  prose: string;
  /** The beginning of its main text, as marked text. */
  mainText?: string;
}

export interface CrawledPage {
  ordinal: number;
  url: string;
  depth: number;
  inSitemap: boolean;
  /** Null where the crawl has not got to it. */
  visit: Visit | null;
  links: number[];
  contentLinks: number[];
  /** The reading's `mainText`. */
  prose: string;
}

/** The part of the web that a crawl keeps to. */
export interface Scope {
  /** Without `www.`. */
  host: string;
  /** Without its last slash, so empty for a whole site. */
  folder: string;
}

export interface CrawlState {
  /** Where the given address led. */
  startUrl: string;
  scope: Scope;
  /** The text of robots.txt, by origin. */
  robots: Record<string, string>;
  /** What the addresses answered that were asked for after the crawl. */
  probes?: Record<string, Visit>;
  notes: Note[];
}
