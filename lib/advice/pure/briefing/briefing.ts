import { formatDate } from '@/lib/analysis/format';
import type { OutsideLink } from '@/lib/analysis/search-console-link';
import { evidenceFor, type Finding, type Priority, type Section } from '../findings/finding';
import { isFigure, type Evidence, type Phrase } from '../findings/phrase';

/** A run of text. A figure always has its evidence, and a name may. */
export interface Segment {
  text: string;
  evidence?: Evidence;
}

export const remarkLabels = {
  view: 'Claude’s view',
  title: 'Claude proposes this title',
  description: 'Claude proposes this description',
  section: 'Claude proposes this section',
} as const;

/** Claude's own words. They are always shown under their label, and never mixed into what code has worded. */
export interface Remark {
  kind: keyof typeof remarkLabels;
  text: string;
}

export interface BriefingItem {
  findingId: string;
  section: Section;
  priority: Priority | null;
  title: string;
  body: Segment[];
  details?: Segment[][];
  action: Segment[] | null;
  link?: OutsideLink;
  /** What an opportunity is worth, for where its action stands without its facts. */
  gain?: string;
  remarks?: Remark[];
  evidence: Evidence;
}

/** What stands between the verdict and the detail. */
export interface Opening {
  /** The findings that Claude puts first: code's statement of each, and Claude's view of it. */
  highlights: { statement: Segment[]; remark?: Remark }[];
  /** The findings whose actions come first. */
  steps: string[];
  /** What is new since the last briefing, and what became of its advice. */
  since: { date: string; lines: string[] } | null;
}

/** What is stored. Links and Markdown are made from it on reading, so they follow the product's addresses. */
export interface BriefingContent {
  summary: Segment[];
  /** Absent in alerts, and in briefings that were stored without one. */
  opening?: Opening;
  items: BriefingItem[];
}

export function segmentsOf(parts: Phrase, finding: Finding): Segment[] {
  return parts.map((part) => {
    if (typeof part === 'string') return { text: part };
    return { text: part.text, evidence: isFigure(part) ? evidenceFor(part, finding) : part.evidence };
  });
}

export function sentences(passages: Segment[][]): Segment[] {
  return passages.flatMap((passage, index) => (index === 0 ? passage : [{ text: ' ' }, ...passage]));
}

/** The things to do, each action followed by what it is worth. */
export function stepsOf({ opening, items }: BriefingContent): BriefingItem[] {
  return (opening?.steps ?? [])
    .flatMap((id) => items.find(({ findingId }) => findingId === id) ?? [])
    .map((item) => (item.gain ? { ...item, action: [...(item.action ?? []), { text: ` ${item.gain}` }] } : item));
}

export const STEPS_TITLE = 'Do first';

export const sinceTitle = ({ date }: NonNullable<Opening['since']>): string =>
  `Since the briefing to ${formatDate(date)}`;

export const labelled = ({ kind, text }: Remark): string => `${remarkLabels[kind]}: ${text}`;
