import { evidenceFor, type Finding, type Priority, type Section } from '../findings/finding';
import { isFigure, type Evidence, type Phrase } from '../findings/phrase';

/** A run of text. A figure always has its evidence, and a name may. */
export interface Segment {
  text: string;
  evidence?: Evidence;
}

export interface BriefingItem {
  findingId: string;
  section: Section;
  priority: Priority | null;
  title: string;
  body: Segment[];
  action: Segment[] | null;
  evidence: Evidence;
}

/** What is stored. Links and Markdown are made from it on reading, so they follow the product's addresses. */
export interface BriefingContent {
  summary: Segment[];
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
