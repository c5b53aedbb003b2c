import { crc32 } from 'node:zlib';
import type { Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { parsePageAddress, type PageAddress } from '@/lib/analysis/urls';
import type { FactRow } from './fact-row';

export interface RowIds {
  pages: Int32Array;
  /** Tells a page's `#fragment` rows apart. Zero for the plain address. */
  fragments: Int32Array;
  terms: Int32Array;
}

/** Past this many spellings a book starts again, so that memory stays flat. */
const MAX_REMEMBERED = 400_000;

// `(select $1)` hides the site from the planner: statistics that predate a site promise it one row, and each look-up
// could then read all its names. Names are looked up before they are inserted, as even a conflicting insert uses up an id.
const FIND_TERMS = `
  select json_agg((select id from terms where site_key = (select $1::int) and md5(text)::uuid = md5(given)::uuid) order by place) as ids
  from json_array_elements_text($2) with ordinality as names(given, place)`;

const ADD_TERMS = `
  with added as (insert into terms (site_key, text) select $1, json_array_elements_text($2) returning id)
  select json_agg(id order by id) as ids from added`;

const GIVEN_PAGES = `rows from (json_to_recordset($2) as (host text, path text, plain boolean, slashed boolean))
  with ordinality as given(host, path, plain, slashed, place)`;

const SAME_PAGE = `known.site_key = (select $1::int) and md5(known.host || known.path)::uuid = md5(given.host || given.path)::uuid`;

const ADD_PAGES = `
  insert into pages (site_key, host, path, seen_without_slash, seen_with_slash)
  select $1, host, path, plain, slashed from ${GIVEN_PAGES}
  where (select seen_without_slash >= plain and seen_with_slash >= slashed from pages known where ${SAME_PAGE}) is not true
  order by host, path
  on conflict (site_key, (md5(host || path)::uuid)) do update set
    seen_without_slash = pages.seen_without_slash or excluded.seen_without_slash,
    seen_with_slash = pages.seen_with_slash or excluded.seen_with_slash`;

const FIND_PAGES = `select json_agg((select id from pages known where ${SAME_PAGE}) order by place) as ids from ${GIVEN_PAGES}`;

/** Search Console wraps long queries, so runs of white space are one space. */
function normalizeTerm(term: string): string {
  return term
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .toWellFormed()
    .normalize('NFC');
}

/**
 * Gives a site's pages and terms their ids, and remembers them by their spelling, since most recur every day. The site
 * must be locked. A book may outlive a transaction that committed, and must be dropped after one that did not.
 */
export class NameBook {
  private readonly pageIds = new Map<string, number>();
  private readonly fragmentIds = new Map<string, number>();
  private readonly termIds = new Map<string, number>();

  constructor(private readonly site: Site) {}

  private async ask(tx: Transaction, text: string, names: unknown[]): Promise<(number | null)[]> {
    if (names.length === 0) return [];
    const { rows } = await tx.$client.query<{ ids: (number | null)[] }>(text, [this.site.key, JSON.stringify(names)]);
    return rows[0]?.ids ?? [];
  }

  private async learnTerms(tx: Transaction, spellings: string[]): Promise<void> {
    const byText = Map.groupBy(spellings, normalizeTerm);
    const texts = [...byText.keys()];
    const found = await this.ask(tx, FIND_TERMS, texts);
    const unknown = texts.filter((_, index) => found[index] === null);
    const added = (await this.ask(tx, ADD_TERMS, unknown)).values();
    texts.forEach((text, index) => {
      const id = found[index] ?? added.next().value!;
      for (const spelling of byText.get(text)!) this.termIds.set(spelling, id);
    });
  }

  private async learnPages(tx: Transaction, spellings: string[]): Promise<void> {
    const addresses = spellings.flatMap((spelling): (PageAddress & { spelling: string })[] => {
      const address = parsePageAddress(spelling, this.site.host);
      if (!address) this.pageIds.set(spelling, 0);
      return address ? [{ ...address, spelling }] : [];
    });
    const groups = [...Map.groupBy(addresses, ({ host, path }) => host + path).values()];
    const pages = groups.map((own) => ({
      host: own[0]!.host,
      path: own[0]!.path,
      plain: own.some(({ trailingSlash }) => !trailingSlash),
      slashed: own.some(({ trailingSlash }) => trailingSlash),
    }));
    await this.ask(tx, ADD_PAGES, pages);
    (await this.ask(tx, FIND_PAGES, pages)).forEach((id, index) => {
      for (const { spelling, fragment } of groups[index]!) {
        this.pageIds.set(spelling, id!);
        if (fragment) this.fragmentIds.set(spelling, crc32(fragment) | 1);
      }
    });
  }

  async identify(tx: Transaction, rows: FactRow[]): Promise<RowIds> {
    if (this.termIds.size > MAX_REMEMBERED) this.termIds.clear();
    if (this.pageIds.size > MAX_REMEMBERED) for (const known of [this.pageIds, this.fragmentIds]) known.clear();
    const pages = await idsOf(rows, 'page', this.pageIds, (spellings) => this.learnPages(tx, spellings));
    const terms = await idsOf(rows, 'term', this.termIds, (spellings) => this.learnTerms(tx, spellings));
    const fragments = new Int32Array(rows.length);
    if (this.fragmentIds.size > 0)
      rows.forEach(({ page }, row) => (fragments[row] = this.fragmentIds.get(page ?? '') ?? 0));
    return { pages, fragments, terms };
  }
}

async function idsOf(
  rows: FactRow[],
  field: 'page' | 'term',
  known: Map<string, number>,
  learn: (spellings: string[]) => Promise<void>,
): Promise<Int32Array> {
  const ids = new Int32Array(rows.length);
  const waiting: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    const spelling = field === 'page' ? rows[row]!.page : rows[row]!.term;
    const id = typeof spelling === 'string' ? known.get(spelling) : 0;
    if (id === undefined) waiting.push(row);
    else ids[row] = id;
  }
  await learn([...new Set(waiting.map((row) => rows[row]![field]!))]);
  for (const row of waiting) ids[row] = known.get(rows[row]![field]!)!;
  return ids;
}
