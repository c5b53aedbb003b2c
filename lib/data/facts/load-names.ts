import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { pages, terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { PageAlias, PageSums } from '@/lib/analysis/report';
import { isAnyOf, type AddressRow } from './stored-addresses';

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

/** The addresses with these ids, or every page that the site has ever had, each once. */
export async function loadPageNames(db: Database, site: Site, ids?: number[]): Promise<PageName[]> {
  if (ids?.length === 0) return [];
  // As one JSON value, which the driver reads several times as fast as as many rows.
  const { rows } = await db.execute<{ names: NameRow[] | null }>(sql`
    select json_agg(json_build_array(id, host, path, suffix, seen_without_slash, seen_with_slash, aliases) order by id) as names
    from ${pages} where site_key = ${site.key} and ${ids ? isAnyOf(ids) : sql`read_as is null`}`);
  return (rows[0]!.names ?? []).map(([id, host, path, suffix, withoutSlash, withSlash, aliases]) => {
    const spellings = spellingsOf({ path, suffix, withoutSlash, withSlash });
    return aliases ? { id, host, spellings, aliases } : { id, host, spellings };
  });
}

/** The pages that a parameter or a hash route names. */
export async function loadSuffixedIds(db: Database, site: Site): Promise<Set<number>> {
  const { rows } = await db.execute<{ ids: number[] | null }>(sql`
    select json_agg(id) as ids from ${pages} where site_key = ${site.key} and suffix <> '' and read_as is null`);
  return new Set(rows[0]!.ids);
}

const TERMS_AT_A_TIME = 50_000;

/** All of a site's terms, a batch at a time, in the order of their ids. */
export async function* everyTerm(db: Database, site: Site): AsyncGenerator<[id: number, text: string][]> {
  for (let last = 0; ;) {
    const { rows } = await db.execute<{ names: [number, string][] | null }>(sql`
      select json_agg(json_build_array(id, text) order by id) as names from (
        select id, text from ${terms} where site_key = ${site.key} and id > ${last} order by id limit ${TERMS_AT_A_TIME}) batch`);
    const { names } = rows[0]!;
    if (!names) return;
    yield names;
    last = names.at(-1)![0];
  }
}

export async function loadTerms(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  if (ids.length === 0) return new Map();
  const { rows } = await db.execute<{ names: [number, string][] | null }>(sql`
    select json_agg(json_build_array(id, text)) as names from ${terms} where site_key = ${site.key} and ${isAnyOf(ids)}`);
  return new Map(rows[0]!.names);
}
