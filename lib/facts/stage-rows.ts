import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { Transaction } from '@/db/connection';
import type { Period } from '@/lib/analysis/periods';
import { parsePageAddress } from '@/lib/analysis/urls';

/** A row as its source gave it. Absent or null means unknown. */
export interface FactRow extends Period {
  /** A URL or a bare path. Anything else, such as `(not set)`, counts in totals and belongs to no page. */
  page?: string | null;
  /** The query, device or country; in GA4 datasets, `source / medium`. */
  term?: string | null;
  clicks?: number | null;
  impressions?: number | null;
  /** Counted from 1. Zero is read as unknown. */
  position?: number | null;
  views?: number | null;
  sessions?: number | null;
  engagedSessions?: number | null;
  keyEvents?: number | null;
}

export type FactRows = Iterable<FactRow> | AsyncIterable<FactRow>;

export interface Staged {
  rowCount: number;
  /** Rows per period, by `periodKey`. */
  periods: Map<string, number>;
  hasFragments: boolean;
}

const CHUNK_LENGTH = 64 * 1024;
const COPY_ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

export function periodKey({ start, end }: Period): string {
  return `${start}/${end}`;
}

function copyValue(value: string | number | boolean | null | undefined): string {
  if (value === null || value === undefined) return '\\N';
  return typeof value === 'string'
    ? value.replace(/[\\\t\n\r]/g, (character) => COPY_ESCAPES[character]!)
    : String(value);
}

/** Search Console wraps long queries, so runs of white space are one space. */
function normalizeTerm(term: string): string {
  return term
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** Streams rows into the connection's temporary `staged_facts` table, so that memory stays flat at any size. */
export async function stageRows(tx: Transaction, siteHost: string, rows: FactRows): Promise<Staged> {
  await tx.$client.query(`
    create temporary table if not exists staged_facts (
      period text, host text, path text, trailing_slash boolean, fragment text, term text,
      clicks float8, impressions float8, position float8,
      views float8, sessions float8, engaged_sessions float8, key_events float8
    ) on commit delete rows;
    truncate staged_facts`);

  const staged: Staged = { rowCount: 0, periods: new Map(), hasFragments: false };
  async function* chunks(): AsyncGenerator<string> {
    let chunk = '';
    for await (const row of rows) {
      const page = row.page ? parsePageAddress(row.page, siteHost) : null;
      const period = periodKey(row);
      staged.rowCount++;
      staged.periods.set(period, (staged.periods.get(period) ?? 0) + 1);
      if (page?.fragment) staged.hasFragments = true;
      const address = [page?.host, page?.path, page?.trailingSlash, page?.fragment ?? ''];
      const term = typeof row.term === 'string' ? normalizeTerm(row.term) : null;
      const search = [row.clicks, row.impressions, row.position || null];
      const analytics = [row.views, row.sessions, row.engagedSessions, row.keyEvents];
      chunk += `${[period, ...address, term, ...search, ...analytics].map(copyValue).join('\t')}\n`;
      if (chunk.length >= CHUNK_LENGTH) {
        yield chunk;
        chunk = '';
      }
    }
    if (chunk) yield chunk;
  }
  await pipeline(Readable.from(chunks()), tx.$client.query(copyFrom('copy staged_facts from stdin')));
  // Autovacuum never sees a temporary table, and the joins that follow need its size.
  await tx.$client.query('analyze staged_facts (period, host, path, term)');
  return staged;
}
