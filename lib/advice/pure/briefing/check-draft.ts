import type { Finding } from '../findings/finding';
import { sentences, type BriefingContent, type BriefingItem, type Segment } from './briefing';
import { checkText } from './check-text';
import { ruleItem } from './write-by-rules';

/** Each passage cites one finding, so that a figure cannot be borrowed from another. */
export interface Draft {
  summary: { findingId: string; text: string }[];
  items: { findingId: string; text: string; action: string }[];
}

export type CheckedDraft = { content: BriefingContent } | { problems: string[] };

/** A finding that the draft leaves out keeps the rules' wording, so that no red flag is lost. */
export function checkDraft(draft: Draft, findings: Finding[], sharedNames: string[]): CheckedDraft {
  const problems: string[] = [];
  function checked(findingId: string, text: string): Segment[] {
    const finding = findings.find(({ id }) => id === findingId);
    const result = finding
      ? checkText(text, finding, sharedNames)
      : { segments: [], problems: ['there is no such finding'] };
    problems.push(...result.problems.map((problem) => `In the text citing ${findingId}: ${problem}.`));
    return result.segments;
  }

  const summary = sentences(
    draft.summary.map(({ findingId, text }) => checked(findingId, text)).filter((passage) => passage.length > 0),
  );
  const written = new Map(
    draft.items.map(({ findingId, text, action }) => [
      findingId,
      { body: checked(findingId, text), action: checked(findingId, action) },
    ]),
  );
  if (summary.length === 0 && problems.length === 0) problems.push('The summary is empty.');
  if (problems.length > 0) return { problems };

  const items = findings.map((finding): BriefingItem => {
    const byRules = ruleItem(finding);
    const own = written.get(finding.id);
    return own?.body.length
      ? { ...byRules, body: own.body, action: own.action.length > 0 ? own.action : byRules.action }
      : byRules;
  });
  return { content: { summary, items } };
}
