import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { spellingsOf, type PageName } from './load-names';
import { loadAddresses } from './stored-addresses';

const MAX_SPELLINGS = 100;

/** A page's own spellings, then those of the addresses that are read as it. Another host than the page's is named. */
export async function loadSpellings(db: Database, site: Site, page: PageName): Promise<string[]> {
  const firstOnes = sql`array(select id from pages where site_key = ${site.key} and read_as = ${page.id}
    and (in_search or in_analytics) order by id limit ${MAX_SPELLINGS})`;
  const members = await loadAddresses(db, site, sql`id = any(${firstOnes})`);
  const all = [
    page,
    ...(page.aliases ?? []),
    ...members.map((row) => ({ host: row.host, spellings: spellingsOf(row) })),
  ];
  const named = all.flatMap(({ host, spellings }) =>
    spellings.map((path) => (host === page.host ? path : host + path)),
  );
  return [...new Set(named)].slice(0, MAX_SPELLINGS);
}
