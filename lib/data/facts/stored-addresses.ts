import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addressKey, type Address, type StoredAddress } from '@/lib/analysis/page-identity';
import type { PageAlias } from '@/lib/analysis/report';

/** A row of `pages`. */
export interface AddressRow extends StoredAddress {
  withoutSlash: boolean;
  withSlash: boolean;
  readAs: number | null;
  aliases: PageAlias[] | null;
}

type SiteKey = Pick<Site, 'key'>;

// `(select key)` hides the site from the planner: statistics that predate a site promise it one row, and each look-up
// could then read all its names.
const ofSite = ({ key }: SiteKey): SQL => sql`site_key = (select ${key}::int)`;

const AS_JSON = sql.raw(`json_build_object('id', id, 'host', host, 'path', path, 'suffix', suffix,
  'withoutSlash', seen_without_slash, 'withSlash', seen_with_slash, 'inSearch', in_search, 'inAnalytics', in_analytics,
  'searchHits', search_hits, 'analyticsHits', analytics_hits, 'movedTo', moved_to, 'readAs', read_as, 'aliases', aliases)`);

/** In the order of their ids. */
export async function loadAddresses(db: Database, site: SiteKey, condition: SQL = sql`true`): Promise<AddressRow[]> {
  const { rows } = await db.execute<{ found: AddressRow[] | null }>(sql`
    select json_agg(${AS_JSON} order by id) as found from pages where ${ofSite(site)} and ${condition}`);
  return rows[0]!.found ?? [];
}

export const isAnyOf = (ids: number[]): SQL => sql`id = any(${`{${ids.join()}}`}::int[])`;

async function lookUp<Found>(db: Database, site: SiteKey, addresses: Address[], what: SQL): Promise<(Found | null)[]> {
  if (addresses.length === 0) return [];
  const keys = JSON.stringify(addresses.map(addressKey));
  const { rows } = await db.execute<{ found: (Found | null)[] }>(sql`
    select json_agg((select ${what} from pages where ${ofSite(site)}
      and md5(host || path || chr(10) || suffix)::uuid = md5(given)::uuid) order by place) as found
    from json_array_elements_text(${keys}) with ordinality as names(given, place)`);
  return rows[0]!.found;
}

/** Each address's row, or null. */
export function findAddresses(db: Database, site: SiteKey, addresses: Address[]): Promise<(AddressRow | null)[]> {
  return lookUp(db, site, addresses, AS_JSON);
}

/**
 * Each site counts its own page and query ids, and has room for over a billion. They start at different places, so that
 * an id from one site seldom names something on another.
 */
export function idsStartAfter({ key }: SiteKey): number {
  return ((key - 1) % 1024) * 2 ** 20;
}

export type Sighting = Pick<AddressRow, 'withoutSlash' | 'withSlash' | 'inSearch' | 'inAnalytics'> &
  Partial<Pick<AddressRow, 'searchHits' | 'analyticsHits'>>;

export interface Recorded {
  ids: number[];
  /** The addresses that were new, or had not been seen in this way before. */
  changedIds: number[];
}

const sightings = ['withoutSlash', 'withSlash', 'inSearch', 'inAnalytics', 'searchHits', 'analyticsHits'] as const;

const GIVEN = sql.raw(`given(id int, host text, path text, suffix text,
  "withoutSlash" boolean, "withSlash" boolean, "inSearch" boolean, "inAnalytics" boolean, "searchHits" real, "analyticsHits" real)`);

/** Adds distinct addresses, or what is newly seen of them. Each site counts its own ids, so it must be locked. */
export async function recordAddresses(db: Database, site: SiteKey, seen: (Address & Sighting)[]): Promise<Recorded> {
  const flags = sql`json_build_array(id, seen_without_slash, seen_with_slash, in_search, in_analytics, search_hits > 0, analytics_hits > 0)`;
  const found = await lookUp<[number, ...boolean[]]>(db, site, seen, flags);
  const ids = found.map((known) => known?.[0] ?? 0);
  const changed = [...seen.keys()].filter((at) => sightings.some((flag, n) => seen[at]![flag] && !found[at]?.[n + 1]));
  if (changed.length === 0) return { ids, changedIds: [] };

  // Neighbouring addresses get neighbouring ids, which keeps a folder in few blocks.
  const added = changed.filter((at) => !found[at]).map((at) => ({ at, key: seen[at]!.host + seen[at]!.path }));
  added.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const { rows } = await db.execute<{ id: number }>(
    sql`select id from pages where ${ofSite(site)} order by id desc limit 1`,
  );
  added.forEach(({ at }, place) => (ids[at] = (rows[0]?.id ?? idsStartAfter(site)) + place + 1));

  await db.execute(sql`
    insert into pages (site_key, id, host, path, suffix, seen_without_slash, seen_with_slash, in_search, in_analytics, search_hits, analytics_hits)
    select ${site.key}, given.* from json_to_recordset(${JSON.stringify(changed.map((at) => ({ searchHits: 0, analyticsHits: 0, ...seen[at], id: ids[at] })))}) as ${GIVEN}
    order by id
    on conflict (site_key, id) do update set
      seen_without_slash = pages.seen_without_slash or excluded.seen_without_slash,
      seen_with_slash = pages.seen_with_slash or excluded.seen_with_slash,
      in_search = pages.in_search or excluded.in_search,
      in_analytics = pages.in_analytics or excluded.in_analytics,
      search_hits = coalesce(nullif(pages.search_hits, 0), excluded.search_hits),
      analytics_hits = coalesce(nullif(pages.analytics_hits, 0), excluded.analytics_hits)`);
  return { ids, changedIds: changed.map((at) => ids[at]!) };
}
