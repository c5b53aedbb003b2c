import { sectionTitles } from '../findings/finding';
import type { Evidence } from '../findings/phrase';
import type { Note } from '@/lib/analysis/notes';
import type { BriefingContent, BriefingItem, Segment } from './briefing';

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

export function toMarkdown({ title, byline, summary, items, notes, linkTo }: MarkdownInput): string {
  const inline = (segments: Segment[]): string =>
    segments
      .map(({ text, evidence }) => (evidence ? `[${escapeMarkdown(text)}](${linkTo(evidence)})` : escapeMarkdown(text)))
      .join('');
  const itemBlocks = ({ priority, title: heading, body, action }: BriefingItem): string[] => [
    `### ${priority ? `${priority}: ` : ''}${escapeMarkdown(heading)}`,
    asParagraph(inline(body)),
    ...(action ? [`**What to do:** ${inline(action)}`] : []),
  ];
  const blocks = [
    `# ${escapeMarkdown(title)}`,
    asParagraph(inline(summary)),
    ...[...Map.groupBy(items, (item) => item.section)].flatMap(([section, own]) => [
      `## ${sectionTitles[section]}`,
      ...own.flatMap(itemBlocks),
    ]),
    ...(notes.length > 0
      ? ['## About the data', notes.map((note) => `- ${asParagraph(escapeMarkdown(note.message))}`).join('\n')]
      : []),
    `*${escapeMarkdown(byline)}*`,
  ];
  return `${blocks.join('\n\n')}\n`;
}
