import { gatherKeywords, type KeywordRow } from './pure/gather';
import type { Keyword } from './pure/keyword';
import { parsePageAddress } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import type { Field } from '@/lib/data/reader/fields';
import { readFiles } from '@/lib/data/reader/read-files';
import type { Reading, Row } from '@/lib/data/reader/types';
import { givenSpellings } from './given-spellings';

function toKeywordRow({ query, page, volume, impressions = null, position = null, parentTopic }: Row): KeywordRow {
  const address = parsePageAddress(page ?? '', '');
  const ranking = address && { url: address.host + address.path, isOwn: true, clicks: null, impressions, position };
  return { text: query!, volume, impressions, parentTopic, ranking: ranking ?? undefined };
}

async function keywordsIn({ tables, unknown, skipped }: Reading, path: string): Promise<Keyword[]> {
  const rows: KeywordRow[] = [];
  const lists = tables.filter(({ columns }) => columns.query !== undefined);
  for (const table of lists) {
    for await (const batch of table.rows()) for (const row of batch) if (row.query) rows.push(toKeywordRow(row));
  }
  if (rows.length > 0) {
    const spellingsOf = await givenSpellings({ name: path, path }, lists);
    return gatherKeywords(rows, (text) => text).flatMap((keyword) =>
      spellingsOf(keyword.text).map((text) => ({ ...keyword, text })),
    );
  }
  const reasons = [...unknown, ...skipped].map(({ reason }) => ` ${reason}`).join('');
  throw new AppError(
    'bad_input',
    `${path} holds no keywords.${reasons} Head their column "Keyword", or give its number with --column.`,
  );
}

/** Each spelling once, in the file's order. `column` counts from 1, and makes that column the only one read. */
export function readKeywordFile(path: string, column?: number): Promise<Keyword[]> {
  const fields = Array.from({ length: column ?? 0 }, (_, at): Field | null => (at + 1 === column ? 'query' : null));
  return readFiles([{ name: path, path }], column ? { columns: { [path]: fields } } : {}, (reading) =>
    keywordsIn(reading, path),
  );
}
