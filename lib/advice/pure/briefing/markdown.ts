import { sectionTitles } from '../findings/finding';
import type { Evidence } from '../findings/phrase';
import type { Note } from '@/lib/analysis/notes';
import {
  remarkLabels,
  sinceTitle,
  stepsOf,
  STEPS_TITLE,
  type BriefingContent,
  type BriefingItem,
  type Remark,
  type Segment,
} from './briefing';

export interface MarkdownInput extends BriefingContent {
  title: string;
  byline: string;
  notes: Note[];
  linkTo: (evidence: Evidence) => string;
}

/** Names, queries and the model's words stay text: nothing in them can open a link, a tag, emphasis or a new block. */
function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_[\]|~]|!$|:(?=\/\/)/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

const asParagraph = (line: string): string =>
  line
    .trim()
    .replace(/^[#+=-]/, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');

const bullets = (lines: string[]): string[] =>
  lines.length > 0 ? [lines.map((line) => `- ${asParagraph(line)}`).join('\n')] : [];

const quoted = ({ kind, text }: Remark): string => `> **${remarkLabels[kind]}:** ${escapeMarkdown(text)}`;

export function toMarkdown({ title, byline, notes, linkTo, ...content }: MarkdownInput): string {
  const { summary, opening, items } = content;
  const inline = (segments: Segment[]): string =>
    segments
      .map(({ text, evidence }) => (evidence ? `[${escapeMarkdown(text)}](${linkTo(evidence)})` : escapeMarkdown(text)))
      .join('');
  const actionOf = ({ action, link }: BriefingItem): string =>
    `${inline(action ?? [])}${link ? ` [${escapeMarkdown(link.label)}](${link.url})` : ''}`;
  const itemBlocks = (item: BriefingItem): string[] => [
    `### ${item.priority ? `${item.priority}: ` : ''}${escapeMarkdown(item.title)}`,
    asParagraph(inline(item.body)),
    ...bullets((item.details ?? []).map(inline)),
    ...(item.action ? [`**What to do:** ${actionOf(item)}`] : []),
    ...(item.remarks ?? []).map(quoted),
  ];
  const steps = stepsOf(content).map((item, index) => `${index + 1}. ${asParagraph(actionOf(item))}`);
  const blocks = [
    `# ${escapeMarkdown(title)}`,
    asParagraph(inline(summary)),
    ...(opening?.highlights ?? []).flatMap(({ statement, remark }) => [
      ...(statement.length > 0 ? [asParagraph(inline(statement))] : []),
      ...(remark ? [quoted(remark)] : []),
    ]),
    ...(steps.length > 0 ? [`## ${STEPS_TITLE}`, steps.join('\n')] : []),
    ...(opening?.since ? [`## ${sinceTitle(opening.since)}`, ...bullets(opening.since.lines.map(escapeMarkdown))] : []),
    ...[...Map.groupBy(items, (item) => item.section)].flatMap(([section, own]) => [
      `## ${sectionTitles[section]}`,
      ...own.flatMap(itemBlocks),
    ]),
    ...(notes.length > 0 ? ['## About the data', ...bullets(notes.map(({ message }) => escapeMarkdown(message)))] : []),
    `*${escapeMarkdown(byline)}*`,
  ];
  return `${blocks.join('\n\n')}\n`;
}
