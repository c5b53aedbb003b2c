import type { FindingKind } from '@/lib/advice/pure/findings/finding-kinds';
import { evidenceFor, type Finding, type Priority, type Section } from '@/lib/advice/pure/findings/finding';
import { isFigure, textOf, type Evidence, type Figure } from '@/lib/advice/pure/findings/phrase';
import type { Period } from '@/lib/analysis/periods';
import type { OutsideLink } from '@/lib/analysis/search-console-link';

export interface StoredFinding extends Period {
  id: string;
  kind: FindingKind;
  section: Section;
  priority: Priority | null;
  title: string;
  summary: string;
  /** The sentences of evidence with which `summary` ends. */
  details?: string[];
  action: string | null;
  /** Where to take the action, outside Pagetide. */
  link?: OutsideLink;
  /** The page that the action is about. */
  page?: string;
  /** The action is for other pages too. */
  isOfMany?: true;
  /** The clicks a month that the action could win or save, weighted by what they convert to. */
  worth?: number;
  figures: (Figure & { evidence: Evidence })[];
  evidence: Evidence;
}

export function toStoredFinding(finding: Finding): StoredFinding {
  const {
    id,
    kind,
    section,
    priority = null,
    title,
    facts,
    details = [],
    action,
    link,
    page,
    worth,
    coverage,
    evidence,
  } = finding;
  return {
    id,
    kind,
    section,
    priority,
    title: textOf(title),
    summary: [facts, ...details].map((parts) => textOf(parts).trim()).join(' '),
    details: details.map(textOf),
    action: action ? textOf(action) : null,
    link,
    page,
    isOfMany: finding.isOfMany,
    worth: worth && Math.round(worth),
    start: coverage.start,
    end: coverage.end,
    figures: [facts, ...details]
      .flat()
      .filter(isFigure)
      .map((figure) => ({ ...figure, evidence: evidenceFor(figure, finding) })),
    evidence,
  };
}
