import type { Intent } from '../intent';

export const mappings = ['strong', 'weak', 'gap'] as const;
export const decisions = ['create', 'optimise', 'consolidate', 'deprioritise'] as const;

export type Mapping = (typeof mappings)[number];
export type Decision = (typeof decisions)[number];
export type Remedy = 'consolidate' | 'redirect' | 'differentiate';

/** Its traffic is that of all its queries. */
export interface KnownPage extends Partial<Traffic> {
  /** Host and path. */
  url: string;
  title?: string | null;
  h1?: string | null;
  description?: string | null;
  /** The country that nearly all of its impressions come from. */
  market?: string;
}

export interface Traffic {
  clicks: number | null;
  impressions: number | null;
  position: number | null;
}

export interface Totals extends Traffic {
  keywordCount: number;
  volume: number | null;
}

export interface PlannedKeyword extends Traffic {
  keyword: string;
  volume: number | null;
  difficulty: number | null;
  intent: Intent;
  intentSource: 'file' | 'inferred';
  /** Its own best page: the one with most of its clicks, or else the guess. */
  url: string | null;
  /** The chance that a guessed `url` is right. Null where it is no guess, and absent from older runs. */
  confidence?: number | null;
}

/** One page's part in a set of keywords. */
export interface PageShare extends Traffic {
  url: string;
  keywordCount: number;
  share: number;
}

export interface Conflict {
  /** The page to keep comes first. `overlap` is how much of a page's search presence that first page shares. */
  pages: (Traffic & { url: string; overlap: number | null })[];
  basis: 'ranking' | 'text';
  remedy: Remedy;
}

export interface PageMatch {
  mapping: Mapping;
  /** Null for a gap, and where the site ranks but the data does not say with which page. */
  url: string | null;
  /** With `text`, the page is a guess. */
  basis: 'ranking' | 'text' | null;
  /** The chance that the guessed page is the one that ranks. Null where none was worked out, and absent from older runs. */
  confidence?: number | null;
  reason: string;
}

export interface PlannedGroup extends Totals, PageMatch {
  /** Its place by demand, from 1. */
  id: number;
  name: string;
  topicId: number;
  intent: Intent;
  difficulty: number | null;
  decision: Decision;
  /** More clicks a month, if the decision is carried out and works. */
  estimatedClicks: number | null;
  conflict: Conflict | null;
  pages: PageShare[];
}

export interface PlannedTopic extends Totals {
  id: number;
  name: string;
  /** A seed’s name, or that of the topic for what fits nowhere. Claude leaves these alone. */
  isNameFixed: boolean;
  groupCount: number;
  /** How many of its groups map each way. */
  mapped: Record<Mapping, number>;
  pages: PageShare[];
  /** Its circle on the topic map. Null for one too small to be drawn. */
  circle: { x: number; y: number; radius: number } | null;
}

export interface Community {
  id: number;
  name: string;
  urls: string[];
  sharedQueries: string[];
  sharedQueryCount: number;
  clicks: number | null;
}

export const phases = { 30: 'Days 0–30', 60: 'Days 31–60', 90: 'Days 61–90' } as const;

export interface RoadmapItem {
  /** The same from run to run for the same work, so that its status is kept. */
  key: string;
  kind: 'create' | 'optimise' | 'link' | Remedy;
  phase: keyof typeof phases;
  title: string;
  detail: string;
  priority: 'high' | 'medium' | 'low';
  effort: 'low' | 'medium' | 'high';
  /** From 0 to 1, against the largest item. */
  impact: number;
  estimatedClicks: number | null;
  urls: string[];
}

/** The path of a host-and-path address. */
export function pathOf(url: string): string {
  return url.slice(url.indexOf('/'));
}
