import type { Finding } from '../findings/finding';
import { firstSentence, isFigure, phrase, textOf, type Phrase } from '../findings/phrase';
import { segmentsOf, type BriefingContent, type Remark } from './briefing';
import type { LastBriefing } from './since-last';
import { leadsElsewhere, statesMeasurement, type Quotable } from './states-measurement';
import { writeByRules } from './write-by-rules';

export const proposalKinds = ['title', 'description', 'section'] as const;

/** Claude refers to findings by id, and so can neither reword a statement nor move its figure. */
export interface Draft {
  highlights: { findingId: string; view: string }[];
  steps: string[];
  items: { findingId: string; view: string; proposals: { kind: (typeof proposalKinds)[number]; text: string }[] }[];
}

/** What Claude is shown of a page that a finding is about. */
export interface PageMaterial {
  page: string;
  title?: string | null;
  description?: string | null;
  h1?: string | null;
  text?: string | null;
  queries: string[];
}

export interface DraftContext {
  siteHost: string;
  /** The site's name, its clusters' names and the owner's own words. */
  names: string[];
  pages: PageMaterial[];
  last: LastBriefing | null;
}

export const MAX_HIGHLIGHTS = 2;
const MAX_PROPOSALS = 3;
const MAX_REMARK_LENGTH = 700;

/** A finding in words that need nothing around them: "its" has the title to refer to. */
export function statementOf({ title, facts, gist }: Finding): Phrase {
  return gist ?? phrase`${title}. ${firstSentence(facts)}`;
}

function quotableIn(findings: Finding[], { names, pages }: DraftContext): Quotable {
  const parts = findings.flatMap(({ title, facts, details = [], action = [] }) =>
    [title, facts, ...details, action].flat(),
  );
  return {
    names: [
      ...names,
      ...parts.flatMap((part) => (typeof part === 'string' || isFigure(part) ? [] : part.text)),
      ...pages.flatMap(({ page, queries }) => [page, ...queries]),
    ],
    prose: [
      ...findings.map(({ title }) => textOf(title)),
      ...pages.flatMap(({ title, description, h1, text }) => [title, description, h1, text]),
    ].join('\n'),
  };
}

/**
 * The rules' briefing with Claude's order and remarks. A remark that states a measurement is left out, so that code's
 * wording stands alone in its place. Null where no remark is left.
 */
export function applyDraft(draft: Draft, findings: Finding[], context: DraftContext): BriefingContent | null {
  const quotable = quotableIn(findings, context);
  const kept = (kind: Remark['kind'], given: string): Remark[] => {
    const text = given
      .replace(/\p{Cf}/gu, '')
      .replace(/\s+/g, ' ')
      .trim();
    const isSound =
      text.length > 0 &&
      text.length <= MAX_REMARK_LENGTH &&
      !statesMeasurement(text, quotable, kind !== 'view') &&
      !leadsElsewhere(text, context.siteHost);
    return isSound ? [{ kind, text }] : [];
  };

  const byRules = writeByRules(findings, context.last, draft.steps);
  const opener = findings.find(({ gist }) => gist);
  const highlights = [...Map.groupBy(draft.highlights, ({ findingId }) => findingId)]
    .flatMap(([id, [first]]) => {
      const finding = findings.find((one) => one.id === id);
      if (!finding) return [];
      // The verdict has just made the opening statement.
      const statement = finding === opener ? [] : segmentsOf(statementOf(finding), finding);
      const [remark] = kept('view', first!.view);
      return statement.length > 0 || remark ? { statement, remark } : [];
    })
    .slice(0, MAX_HIGHLIGHTS);
  const items = byRules.items.map((item) => {
    const own = draft.items.find(({ findingId }) => findingId === item.findingId);
    const proposals = own?.proposals.flatMap(({ kind, text }) => kept(kind, text)) ?? [];
    const remarks = [...kept('view', own?.view ?? ''), ...proposals.slice(0, MAX_PROPOSALS)];
    return remarks.length > 0 ? { ...item, remarks } : item;
  });
  const hasRemarks = highlights.some(({ remark }) => remark) || items.some(({ remarks }) => remarks);
  return hasRemarks ? { summary: byRules.summary, opening: { ...byRules.opening, highlights }, items } : null;
}
