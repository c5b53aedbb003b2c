import type { FindingKind } from '@/lib/advice/pure/findings/finding-kinds';
import { evidenceFor, type Finding, type Priority, type Section } from '@/lib/advice/pure/findings/finding';
import { isFigure, textOf, type Evidence, type Figure } from '@/lib/advice/pure/findings/phrase';
import type { Period } from '@/lib/analysis/periods';

export interface StoredFinding extends Period {
  id: string;
  kind: FindingKind;
  section: Section;
  priority: Priority | null;
  title: string;
  summary: string;
  action: string | null;
  figures: (Figure & { evidence: Evidence })[];
  evidence: Evidence;
}

export function toStoredFinding(finding: Finding): StoredFinding {
  const { id, kind, section, priority = null, title, facts, action, coverage, evidence } = finding;
  return {
    id,
    kind,
    section,
    priority,
    title: textOf(title),
    summary: textOf(facts).trim(),
    action: action ? textOf(action) : null,
    start: coverage.start,
    end: coverage.end,
    figures: facts.filter(isFigure).map((figure) => ({ ...figure, evidence: evidenceFor(figure, finding) })),
    evidence,
  };
}
