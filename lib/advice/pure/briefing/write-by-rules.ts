import type { Finding } from '../findings/finding';
import { isFigure, isGain, phrase, textOf, type Phrase } from '../findings/phrase';
import { segmentsOf, sentences, type BriefingContent, type BriefingItem, type Segment } from './briefing';
import { chooseSteps } from './choose-steps';
import { sinceLast, type LastBriefing } from './since-last';

function ruleItem(finding: Finding): BriefingItem {
  const { id, section, priority = null, title, facts, details, action, link, evidence } = finding;
  const gain = section === 'opportunities' && facts.filter(isFigure).find(isGain);
  return {
    findingId: id,
    section,
    priority,
    title: textOf(title),
    body: segmentsOf(facts, finding),
    ...(details?.length && { details: details.map((detail) => segmentsOf(detail, finding)) }),
    action: action ? segmentsOf(action, finding) : null,
    ...(link && { link }),
    ...(gain && {
      gain: `${finding.kind === 'striking_distance' ? 'Ranking several places higher' : 'It'} could bring about ${gain.text} more clicks a month.`,
    }),
    evidence,
  };
}

function inSentence([first, ...rest]: Phrase): Phrase {
  const lowered = (words: string): string =>
    words.replace(/^(?!Bing|Google|Universal)[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  return [typeof first === 'string' ? lowered(first) : first!, ...rest];
}

/** How things stand, what that means, and whether anything is wrong. */
function verdictOf(findings: Finding[], hasSteps: boolean): Segment[] {
  const opening = findings.find(({ gist }) => gist);
  // The period's own change is explained before the year's is brought up.
  const isOfYear = ({ kind }: Finding): number => Number(kind === 'year_on_year');
  const meanings = findings
    .filter(({ meaning }) => meaning)
    .sort((a, b) => isOfYear(a) - isOfYear(b))
    .slice(0, 2);
  const flag = findings.find(({ priority }) => priority === 'P0' || priority === 'P1');
  const isCompared = findings.some(({ coverage }) => coverage.previous);
  const needsLook = findings.some(({ section, action }) => action && (section === 'redFlags' || section === 'pulse'));
  const isIdle = isCompared && !findings.some(({ action }) => action);
  const calm = [
    ...(isCompared ? [] : ['There is no earlier period to compare with yet, so falls cannot be detected.']),
    ...(hasSteps ? [] : [isIdle ? 'Nothing needs doing.' : 'Nothing is urgent.']),
    ...(hasSteps && isCompared && !needsLook && meanings.length === 0 ? ['Nothing raises a red flag.'] : []),
  ];
  return sentences([
    ...(opening ? [segmentsOf(opening.gist!, opening)] : []),
    ...meanings.map((finding) => segmentsOf(finding.meaning!, finding)),
    ...(flag && !meanings.includes(flag) ? [segmentsOf(phrase`Most pressing: ${inSentence(flag.title)}.`, flag)] : []),
    ...(flag ? [] : calm.map((text) => [{ text }])),
  ]);
}

export function writeByRules(
  findings: Finding[],
  last: LastBriefing | null = null,
  preferredSteps: string[] = [],
): Required<BriefingContent> {
  const steps = chooseSteps(findings, preferredSteps);
  return {
    summary: verdictOf(findings, steps.length > 0),
    opening: { highlights: [], steps, since: sinceLast(last, findings, steps) },
    items: findings.map(ruleItem),
  };
}
