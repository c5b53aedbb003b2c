import type { Finding } from '../findings/finding';
import { phrase, textOf } from '../findings/phrase';
import { segmentsOf, sentences, type BriefingContent, type BriefingItem, type Segment } from './briefing';

export function ruleItem(finding: Finding): BriefingItem {
  const { id, section, priority = null, title, facts, action, evidence } = finding;
  return {
    findingId: id,
    section,
    priority,
    title: textOf(title),
    body: segmentsOf(facts, finding),
    action: action ? segmentsOf(action, finding) : null,
    evidence,
  };
}

function pointTo(lead: string, finding: Finding | undefined): Segment[][] {
  if (!finding) return [];
  const [first, ...rest] = finding.title;
  const title =
    typeof first === 'string'
      ? [first.replace(/^(?!Bing|Google|Universal)[A-Z](?=[a-z])/, (letter) => letter.toLowerCase()), ...rest]
      : finding.title;
  return [segmentsOf(phrase`${lead}: ${title}.`, finding)];
}

function fallRemark({ priority }: Finding): string {
  return priority === 'P2'
    ? 'The red flag below says why that may be no cause for alarm.'
    : 'That fall is the first thing to look at.';
}

function ruleSummary(findings: Finding[]): Segment[] {
  const opening = findings.find((finding) => finding.gist);
  const flag = findings.find((finding) => finding.section === 'redFlags');
  const opportunity = findings.find((finding) => finding.section === 'opportunities');
  const calm = findings.some((finding) => finding.coverage.previous)
    ? 'Nothing raises a red flag.'
    : 'There is no earlier period to compare with yet, so falls cannot be detected.';
  return sentences([
    ...(opening?.gist ? [segmentsOf(opening.gist, opening)] : []),
    ...(flag && flag.kind !== 'site_clicks_fell'
      ? pointTo('The first thing to look at', flag)
      : [[{ text: flag ? fallRemark(flag) : calm }]]),
    ...pointTo('The best opportunity', opportunity),
  ]);
}

export function writeByRules(findings: Finding[]): BriefingContent {
  return { summary: ruleSummary(findings), items: findings.map(ruleItem) };
}
