import { parseArgs } from 'node:util';
import { z } from 'zod';
import { plural } from '@/lib/analysis/format';
import { clusterKeywords, distinctNames } from '@/lib/keywords/pure/cluster-keywords';
import { sizeRefusal } from '@/lib/keywords/pure/methods';
import type { Note } from '@/lib/analysis/notes';
import { parseInput } from '@/lib/platform/input';
import { OperatorError } from '@/lib/platform/operator-error';
import { embedder } from '@/lib/keywords/embedder';
import { languageFinder } from '@/lib/analysis/text/languages';
import { readKeywordFile } from '@/lib/keywords/read-keyword-file';
import { languageField, methodField, topicsField } from '@/lib/keywords/run-options';

type Line = Record<'keyword' | 'group' | 'topic', string>;

const flags = z.object({
  '--clusters': topicsField,
  '--method': methodField,
  '--language': languageField.optional(),
  '--column': z.int('must be a column’s number').min(1, 'counts from 1').max(1000).optional(),
});

const COLUMN_WIDTH = 36;

function render(lines: Line[]): string {
  const byTopic = [...Map.groupBy(lines, ({ topic }) => topic).values()].sort((a, b) => b.length - a.length);
  const ordered = byTopic.flatMap((own) => [...Map.groupBy(own, ({ group }) => group).values()].flat());
  return [{ topic: 'topic', group: 'group', keyword: 'keyword' }, ...ordered]
    .map(({ topic, group, keyword }) =>
      `${topic.padEnd(COLUMN_WIDTH)}  ${group.padEnd(COLUMN_WIDTH)}  ${keyword}`.replace(/\p{Cc}/gu, ' '),
    )
    .join('\n');
}

export async function run(args: string[]): Promise<void> {
  const valued = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: 'boolean' }, clusters: valued, method: valued, language: valued, column: valued },
  });
  if (positionals.length !== 1) throw new OperatorError('Usage: pagetide keywords FILE [--json]');
  const toNumber = (value?: string): number | undefined => (value === undefined ? undefined : Number(value));
  const {
    '--clusters': topics,
    '--method': method,
    '--language': language,
    '--column': column,
  } = parseInput(flags, {
    '--clusters': toNumber(values.clusters),
    '--method': values.method,
    '--language': values.language,
    '--column': toNumber(values.column),
  });

  const keywords = await readKeywordFile(positionals[0]!, column);
  const refusal = sizeRefusal(method, keywords.length);
  if (refusal) throw new OperatorError(refusal);
  const notes: Note[] = [];
  const found = await clusterKeywords(keywords, {
    findLanguage: languageFinder(language),
    method,
    topics,
    embed: embedder(notes),
  });
  notes.push(...found.notes);

  const topicNames = distinctNames(found.topics.map(({ name }) => name));
  const lines = new Array<Line>(keywords.length);
  for (const { members, topic } of found.groups) {
    const names = { group: keywords[members[0]!]!.text, topic: topicNames[topic]! };
    for (const member of members) lines[member] = { keyword: keywords[member]!.text, ...names };
  }
  const { code } = found.reading.language;
  console.log(
    values.json
      ? JSON.stringify({ keywords: lines, language: code, silhouette: found.silhouette, notes })
      : render(lines),
  );
  const counts = [
    plural(lines.length, 'keyword'),
    plural(found.groups.length, 'group'),
    plural(topicNames.length, 'topic'),
  ];
  console.error(`${counts.join(', ')}. Language: ${code}. Silhouette: ${found.silhouette?.toFixed(2) ?? 'none'}.`);
  for (const { message } of notes) console.error(message);
}
