import { labelled, sinceTitle, type BriefingItem } from '@/lib/advice/pure/briefing/briefing';
import { textOf } from '@/lib/advice/pure/findings/phrase';
import { plural } from '@/lib/analysis/format';
import { publicUrl } from '@/lib/platform/settings';
import { oneLine } from '@/lib/platform/mail/escape';
import type { SlackBlock, SlackMessage, SlackText } from '@/lib/services/slack';
import type { Digest } from './digest';

const HEADER_LENGTH = 150;
const TEXT_LENGTH = 2000;
const MAX_FLAGS = 5;
const MAX_NOTES = 5;

const priorityMarks = { P0: '🔴', P1: '🟠', P2: '⚪' };
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Slack's mentions and links are all written in angle brackets. Cut between characters, never inside an entity. */
function escaped(text: string, maxLength: number): string {
  let result = '';
  for (const character of text) {
    const next = entities[character] ?? character;
    if (result.length + next.length >= maxLength) return `${result}…`;
    result += next;
  }
  return result;
}

/** Slack's markup has no escape for `*` or `_`, so whatever holds a user's or a model's words is plain text. */
function plain(lines: string[], maxLength = TEXT_LENGTH): SlackText {
  return { type: 'plain_text', text: escaped(lines.map(oneLine).join('\n'), maxLength), emoji: false };
}

const ownMarkup = (text: string): SlackText => ({ type: 'mrkdwn', text, verbatim: true });

function itemBlock({ priority, title, body, action, remarks = [] }: BriefingItem): SlackBlock {
  const heading = priority ? `${priorityMarks[priority]} ${priority}: ${title}` : `💡 ${title}`;
  return {
    type: 'section',
    text: plain([
      heading,
      textOf(body),
      ...(action ? [`What to do: ${textOf(action)}`] : []),
      ...remarks.map(labelled),
    ]),
  };
}

/** The short form: the summary, the figures, the red flags and the things to do. */
export function toSlack(digest: Digest, { isTest = false } = {}): SlackMessage {
  const { subject, title, subtitle, summary, opening, tiles, items, notes, byline, link } = digest;
  const prefix = isTest ? '[Test] ' : '';
  const flags = items.filter(({ section }) => section === 'redFlags');
  const steps = opening
    ? items.filter(({ findingId }) => opening.steps.includes(findingId))
    : items.filter(({ section }) => section === 'opportunities').slice(0, 1);
  const shown = [...new Set([...flags.slice(0, MAX_FLAGS), ...steps])];
  const highlights = (opening?.highlights ?? []).flatMap(({ statement, remark }) => [
    ...(statement.length > 0 ? [textOf(statement)] : []),
    ...(remark ? [labelled(remark)] : []),
  ]);
  const more = flags.length > MAX_FLAGS ? ` for ${plural(flags.length - MAX_FLAGS, 'more red flag')}` : '';
  const small = [...notes.slice(0, MAX_NOTES), ...(byline ? [byline] : [])];

  const blocks: SlackBlock[] = [
    { type: 'header', text: plain([prefix + title], HEADER_LENGTH) },
    { type: 'context', elements: [plain([subtitle])] },
  ];
  if (summary.length > 0) blocks.push({ type: 'section', text: plain([textOf(summary), ...highlights]) });
  if (tiles.length > 0) {
    const fields = tiles.map(({ label, value, change }) => ownMarkup(`${label}\n*${value}*  ${change?.text ?? ''}`));
    blocks.push({ type: 'section', fields });
  }
  if (opening?.since)
    blocks.push({ type: 'section', text: plain([`${sinceTitle(opening.since)}:`, ...opening.since.lines]) });
  if (shown.length > 0) blocks.push({ type: 'divider' }, ...shown.map(itemBlock));
  blocks.push({ type: 'section', text: ownMarkup(`<${publicUrl()}${link.path}|${link.text}>${more}`) });
  if (small.length > 0) blocks.push({ type: 'context', elements: small.map((note) => plain([note])) });
  return { text: plain([prefix + subject]).text, blocks };
}
