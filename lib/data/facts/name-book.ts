import { crc32 } from 'node:zlib';
import { eq, sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { addressKey } from '@/lib/analysis/page-identity';
import { isNeverStored, keepParameters } from '@/lib/analysis/parameters';
import { lengthInDays } from '@/lib/analysis/periods';
import { parsePageAddress, type PageAddress } from '@/lib/analysis/urls';
import type { FactRow } from './fact-row';
import { refold, type Refolded } from './refold';
import { SegmentBook } from './segment-book';
import { idsStartAfter, recordAddresses } from './stored-addresses';

export interface RowIds {
  pages: Int32Array;
  /** Tells a page's `#fragment` rows apart. Zero for the plain address. */
  fragments: Int32Array;
  terms: Int32Array;
}

/** Past this many spellings a book starts again, so that memory stays flat. */
const MAX_REMEMBERED = 400_000;
const MAX_DROPPED_NAMES = 100;

// `(select $1)` hides the site from the planner: statistics that predate a site promise it one row, and each look-up
// could then read all its names.
const FIND_TERMS = `
  select json_agg((select id from terms where site_key = (select $1::int) and md5(text)::uuid = md5(given)::uuid) order by place) as ids
  from json_array_elements_text($2) with ordinality as names(given, place)`;

const ADD_TERMS = `
  with added as (
    insert into terms (site_key, id, text)
    select $1, place + coalesce((select id from terms where site_key = (select $1::int) order by id desc limit 1), $3), given
    from json_array_elements_text($2) with ordinality as names(given, place) returning id)
  select json_agg(id order by id) as ids from added`;

/** Search Console wraps long queries, so runs of white space are one space. */
function normalizeTerm(term: string): string {
  return term
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .toWellFormed()
    .normalize('NFC');
}

/** For each spelling, its busiest row's figure for a day. */
function dailyHits(spellings: string[], rows: FactRow[]): Map<string, number> {
  const hits = new Map(spellings.map((spelling) => [spelling, 0]));
  for (const row of spellings.length > 0 ? rows : []) {
    const known = hits.get(row.page!);
    if (known === undefined) continue;
    const count = row.impressions ?? row.clicks ?? row.views ?? row.sessions ?? 0;
    // Within what a Postgres `real` can hold.
    const daily = Math.min(1e12, Math.round((1000 * count) / (row.start === row.end ? 1 : lengthInDays(row))) / 1000);
    if (daily > known) hits.set(row.page!, daily);
  }
  return hits;
}

/**
 * Gives a site's addresses and terms their ids, and remembers them by their spelling, since most recur every day. The
 * site must be locked. A book may outlive a transaction that committed, and must be dropped after one that did not.
 */
export class NameBook {
  /** Kept apart, since the first sight of an address in each source is recorded. */
  private readonly searchPageIds = new Map<string, number>();
  private readonly analyticsPageIds = new Map<string, number>();
  private readonly fragmentIds = new Map<string, number>();
  private readonly termIds = new Map<string, number>();
  private readonly dropped = new Set<string>();
  private changedIds: number[] = [];
  private folded?: Refolded;
  private isSearch = true;

  readonly segments: SegmentBook;

  constructor(private readonly site: Site) {
    this.segments = new SegmentBook(site);
  }

  private get pageIds(): Map<string, number> {
    return this.isSearch ? this.searchPageIds : this.analyticsPageIds;
  }

  private async ask(tx: Transaction, text: string, names: unknown[], ...more: number[]): Promise<(number | null)[]> {
    if (names.length === 0) return [];
    const { rows } = await tx.$client.query<{ ids: (number | null)[] }>(text, [
      this.site.key,
      JSON.stringify(names),
      ...more,
    ]);
    return rows[0]?.ids ?? [];
  }

  private async learnTerms(tx: Transaction, spellings: string[]): Promise<void> {
    const byText = Map.groupBy(spellings, normalizeTerm);
    const texts = [...byText.keys()];
    const found = await this.ask(tx, FIND_TERMS, texts);
    const unknown = texts.filter((_, index) => found[index] === null);
    const added = (await this.ask(tx, ADD_TERMS, unknown, idsStartAfter(this.site))).values();
    texts.forEach((text, index) => {
      const id = found[index] ?? added.next().value!;
      for (const spelling of byText.get(text)!) this.termIds.set(spelling, id);
    });
  }

  private readonly isStored = (parameter: string): boolean => {
    if (!isNeverStored(parameter) || this.site.keptParameters.includes(parameter)) return true;
    if (this.dropped.size < MAX_DROPPED_NAMES) this.dropped.add(parameter.slice(0, 100));
    return false;
  };

  /** Only their names are kept, so that the settings can show what was dropped. */
  private async recordDropped(tx: Transaction): Promise<void> {
    const given = sql`select json_array_elements_text(${JSON.stringify([...this.dropped])})`;
    const all = sql`array(select unnest(dropped_parameters) union ${given} order by 1 limit ${MAX_DROPPED_NAMES})`;
    await tx.update(sites).set({ droppedParameters: all }).where(eq(sites.key, this.site.key));
  }

  private async learnPages(tx: Transaction, spellings: string[], rows: FactRow[]): Promise<void> {
    const hits = dailyHits(spellings, rows);
    const droppedBefore = this.dropped.size;
    const addresses = spellings.flatMap((spelling): (PageAddress & { spelling: string })[] => {
      const address = parsePageAddress(spelling, this.site.host);
      if (!address) this.pageIds.set(spelling, 0);
      return address ? [{ ...address, suffix: keepParameters(address.suffix, this.isStored), spelling }] : [];
    });
    const groups = [...Map.groupBy(addresses, addressKey).values()];
    const seen = groups.map((own) => ({
      host: own[0]!.host,
      path: own[0]!.path,
      suffix: own[0]!.suffix,
      withoutSlash: own.some(({ trailingSlash }) => !trailingSlash),
      withSlash: own.some(({ trailingSlash }) => trailingSlash),
      inSearch: this.isSearch,
      inAnalytics: !this.isSearch,
      [this.isSearch ? 'searchHits' : 'analyticsHits']: own.reduce((sum, { spelling }) => sum + hits.get(spelling)!, 0),
    }));
    const { ids, changedIds } = await recordAddresses(tx, this.site, seen);
    this.changedIds = this.changedIds.concat(changedIds);
    ids.forEach((id, index) => {
      for (const { spelling, fragment } of groups[index]!) {
        this.pageIds.set(spelling, id);
        if (fragment) this.fragmentIds.set(spelling, crc32(fragment) | 1);
      }
    });
    if (this.dropped.size > droppedBefore) await this.recordDropped(tx);
  }

  /** Works out the pages of the addresses that were added or newly seen since this was last called. */
  async foldNewAddresses(tx: Transaction): Promise<void> {
    if (this.changedIds.length > 0) this.folded = await refold(tx, this.site, this.changedIds.splice(0), this.folded);
  }

  async identify(tx: Transaction, rows: FactRow[], isSearch: boolean): Promise<RowIds> {
    if (this.termIds.size > MAX_REMEMBERED) forget(this.termIds);
    if (this.searchPageIds.size + this.analyticsPageIds.size > MAX_REMEMBERED)
      [this.searchPageIds, this.analyticsPageIds, this.fragmentIds].forEach(forget);
    this.isSearch = isSearch;
    const pages = await idsOf(rows, 'page', this.pageIds, (spellings) => this.learnPages(tx, spellings, rows));
    const terms = await idsOf(rows, 'term', this.termIds, (spellings) => this.learnTerms(tx, spellings));
    const fragments = new Int32Array(rows.length);
    if (this.fragmentIds.size > 0)
      rows.forEach(({ page }, row) => (fragments[row] = this.fragmentIds.get(page ?? '') ?? 0));
    return { pages, fragments, terms };
  }
}

/** The spellings of a batch of rows, and their ids. */
interface Identified {
  spellings: FactRow['page'][];
  ids: Int32Array;
}

/** Datasets that are stored from one reading name the same things in the same order, and comparing beats looking up. */
const lastIdentified = new WeakMap<Map<string, number>, Identified>();

function forget(known: Map<string, number>): void {
  known.clear();
  lastIdentified.delete(known);
}

async function idsOf(
  rows: FactRow[],
  field: 'page' | 'term',
  known: Map<string, number>,
  learn: (spellings: string[]) => Promise<void>,
): Promise<Int32Array> {
  const spellings = rows.map(field === 'page' ? ({ page }) => page : ({ term }) => term);
  const ids = new Int32Array(rows.length);
  if (spellings.every((spelling) => typeof spelling !== 'string')) return ids;
  const last = lastIdentified.get(known);
  if (last?.ids.length === rows.length && spellings.every((spelling, row) => spelling === last.spellings[row]))
    return last.ids;

  const waiting: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    const spelling = spellings[row];
    const id = typeof spelling === 'string' ? known.get(spelling) : 0;
    if (id === undefined) waiting.push(row);
    else ids[row] = id;
  }
  await learn([...new Set(waiting.map((row) => spellings[row]!))]);
  for (const row of waiting) ids[row] = known.get(spellings[row]!)!;
  lastIdentified.set(known, { spellings, ids });
  return ids;
}
