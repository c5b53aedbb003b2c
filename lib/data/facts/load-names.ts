import { eq, sql } from 'drizzle-orm';
import { isConsistentRead, type Database } from '@/db/connection';
import { pages, terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { PageAlias, PageSums } from '@/lib/analysis/report';
import { memory } from './memory';
import { isAnyOf, type AddressRow } from './stored-addresses';
import { untilChanged } from './until-changed';

export type PageName = Pick<PageSums, 'id' | 'host' | 'spellings' | 'aliases'>;

type Spelled = Pick<AddressRow, 'path' | 'suffix' | 'withoutSlash' | 'withSlash'>;

export function spellingsOf({ path, suffix, withoutSlash, withSlash }: Spelled): string[] {
  if (!withSlash) return [path + suffix];
  return withoutSlash ? [path + suffix, `${path}/${suffix}`] : [`${path}/${suffix}`];
}

type NameRow = [
  id: number,
  host: string,
  path: string,
  suffix: string,
  withoutSlash: boolean,
  withSlash: boolean,
  aliases: PageAlias[] | null,
];

async function fetchPageNames(db: Database, site: Site, ids?: number[]): Promise<PageName[]> {
  // As one JSON value, which the driver reads several times as fast as as many rows.
  const { rows } = await db.execute<{ names: NameRow[] | null }>(sql`
    select json_agg(json_build_array(id, host, path, suffix, seen_without_slash, seen_with_slash, aliases) order by id) as names
    from ${pages} where site_key = ${site.key} and ${ids ? isAnyOf(ids) : sql`read_as is null`}`);
  return (rows[0]!.names ?? []).map(([id, host, path, suffix, withoutSlash, withSlash, aliases]) => {
    const spellings = spellingsOf({ path, suffix, withoutSlash, withSlash });
    return aliases ? { id, host, spellings, aliases } : { id, host, spellings };
  });
}

const NAME_BYTES = 250;
/** Up to this many are quickly looked up one by one. */
const FEW_PAGES = 500;

function everyPage(db: Database, site: Site): Promise<PageName[]> {
  return untilChanged(db, site, 'pages', {
    load: () => fetchPageNames(db, site),
    bytesOf: (all) =>
      all.reduce(
        (sum, { spellings, aliases }) => sum + spellings[0]!.length + NAME_BYTES * (1 + (aliases?.length ?? 0)),
        0,
      ),
  });
}

/** Whether all of the site's pages can be kept in memory, and these are so many of them that it pays. */
async function areWorthAll(db: Database, site: Site, ids: number[]): Promise<boolean> {
  if (ids.length <= FEW_PAGES || !isConsistentRead(db)) return false;
  const load = (): Promise<number> => db.$count(pages, eq(pages.siteKey, site.key));
  const count = await untilChanged(db, site, 'page count', { load, bytesOf: () => 0 });
  return ids.length * 4 >= count && memory().hasRoomFor(count * 2 * NAME_BYTES);
}

/** The addresses with these ids, or every page that the site has ever had, each once, in the order of their ids. */
export async function loadPageNames(db: Database, site: Site, ids?: number[]): Promise<PageName[]> {
  if (!ids) return [...(await everyPage(db, site))];
  if (ids.length === 0) return [];
  if (await areWorthAll(db, site, ids)) {
    const wanted = new Set(ids);
    const found = (await everyPage(db, site)).filter(({ id }) => wanted.has(id));
    // Otherwise some are addresses that are read as another page.
    if (found.length === wanted.size) return found;
  }
  return fetchPageNames(db, site, ids);
}

/** The pages that a parameter or a hash route names. */
export function loadSuffixedIds(db: Database, site: Site): Promise<ReadonlySet<number>> {
  async function load(): Promise<Set<number>> {
    const { rows } = await db.execute<{ ids: number[] | null }>(sql`
      select json_agg(id) as ids from ${pages} where site_key = ${site.key} and suffix <> '' and read_as is null`);
    return new Set(rows[0]!.ids);
  }
  return untilChanged(db, site, 'suffixed pages', { load, bytesOf: ({ size }) => size * 40 });
}

export async function loadTerms(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  if (ids.length === 0) return new Map();
  const { rows } = await db.execute<{ names: [number, string][] | null }>(sql`
    select json_agg(json_build_array(id, text)) as names from ${terms} where site_key = ${site.key} and ${isAnyOf(ids)}`);
  return new Map(rows[0]!.names);
}

const SOURCE_BYTES = 150;

/** As `loadTerms` for GA4's sources, which are few and asked for again and again. A term's text never changes. */
export async function loadSourceNames(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  // Outside, it may be a transaction whose new terms are rolled back.
  if (!isConsistentRead(db)) return loadTerms(db, site, ids);
  const key = `${site.id} sources`;
  let known = memory().get<Map<number, string>>(key) ?? new Map<number, string>();
  const missing = ids.filter((id) => !known.has(id));
  if (missing.length > 0) {
    known = new Map([...known, ...(await loadTerms(db, site, missing))]);
    memory().set(key, known, known.size * SOURCE_BYTES);
  }
  return new Map(ids.filter((id) => known.has(id)).map((id) => [id, known.get(id)!]));
}
