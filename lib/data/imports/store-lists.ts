import { sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { importedKeywords, importedPages } from '@/db/schema/imports';
import { parsePageAddress } from '@/lib/analysis/urls';
import type { Row, Table } from '@/lib/data/reader/types';

type Entry = Record<string, string | number | boolean | null | undefined>;

function keywordEntry(row: Row): Entry | null {
  const { query: keyword, volume, difficulty, position, intent, source } = row;
  const more = { parent_topic: row.parentTopic, current_url: row.page, serp_features: row.serpFeatures };
  return keyword ? { keyword, volume, difficulty, position, intent, source, ...more } : null;
}

/** A crawl also lists images, scripts, redirects and errors. */
function pageEntry(row: Row, siteHost: string): Entry | null {
  const { page: url = '', title, h1, contentType, statusCode, indexability } = row;
  const address = parsePageAddress(url, siteHost);
  const isMediaType = /^[a-z]+\/[\w.+-]+/.test(contentType ?? '');
  if (!address || (isMediaType && !contentType!.includes('html')) || (statusCode ?? 200) !== 200) return null;
  const more = { meta_description: row.metaDescription, word_count: row.wordCount };
  const isIndexable = indexability ? !/^(?:non|no|nicht|niet)\b/i.test(indexability) : null;
  return {
    url,
    host: address.host,
    path: address.path + address.suffix,
    title,
    h1,
    ...more,
    is_indexable: isIndexable,
  };
}

/** Stores keyword lists and page inventories under their import, so that undoing it removes them. */
export async function storeLists(
  tx: Transaction,
  owner: { importId: string; siteHost: string },
  lists: Table[],
  rowsOf: (table: Table) => AsyncIterable<Row[]>,
): Promise<void> {
  let ordinal = 0;
  for (const list of lists) {
    const target = list.kind === 'keywords' ? importedKeywords : importedPages;
    for await (const rows of rowsOf(list)) {
      const entries = rows
        .map((row) => (list.kind === 'keywords' ? keywordEntry(row) : pageEntry(row, owner.siteHost)))
        .filter((entry) => entry !== null)
        .map((entry) => ({ ...entry, import_id: owner.importId, ordinal: ordinal++ }));
      const json = JSON.stringify(entries, (_key, value: unknown) => (value === '' ? null : value));
      await tx.execute(sql`insert into ${target} select * from json_populate_recordset(null::${target}, ${json})`);
    }
  }
}
