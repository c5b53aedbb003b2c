import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';

export interface PostLink {
  url: string;
  title: string;
}

/** Sums over the site's own queries and keyword lists. Null where it has none on the subject: never an estimate. */
export interface Demand {
  impressions: number | null;
  volume: number | null;
  /** The most searched of them. */
  keywords: { keyword: string; impressions: number | null; volume: number | null; position: number | null }[];
}

export interface BlogTopic extends Demand {
  name: string;
  postCount: number;
  /** How many of the posts the site has a page for. Null where its pages are unknown. */
  coveredCount: number | null;
  posts: PostLink[];
}

/** A topic, and the pages on it that the other side has no match for. */
export interface Gap extends Demand {
  topic: string;
  pageCount: number;
  pages: PostLink[];
}

export interface WhoRanks {
  source: 'claude_web_search';
  label: string;
  topics: { topic: string; results: { url: string; title: string | null; owner: 'ours' | 'theirs' | 'other' }[] }[];
}

export interface BlogAnalysis {
  url: string;
  /** The site that it was compared with. */
  siteId: string | null;
  analyzedAt: string;
  postCount: number;
  /** Pages that refused us or need JavaScript. */
  uncheckedCount: number;
  topics: BlogTopic[];
  /** Null where nothing is known of our side. */
  theyCover: Gap[] | null;
  weCover: Gap[] | null;
  /** What the impressions cover. */
  period: Period | null;
  serp: WhoRanks | null;
  notes: Note[];
}

export type BlogAnswer = { status: 'done'; analysis: BlogAnalysis } | { status: 'queued'; jobId: string };
