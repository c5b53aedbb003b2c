import { sql } from 'drizzle-orm';
import { isConsistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { memory } from './memory';

const versions = new WeakMap<Database, Map<string, Promise<string>>>();

/**
 * Whatever changes a site's slices or names begins by updating the site's row (`beginFactChange`). Postgres notes in
 * `xmin` which transaction that was, even where the data version is put back afterwards.
 */
async function readVersion(db: Database, { id }: Pick<Site, 'id'>): Promise<string> {
  const { rows } = await db.execute<{ version: string }>(
    sql`select xmin || ' ' || data_version as version from sites where id = ${id}`,
  );
  return rows[0]?.version ?? '';
}

function versionSeenBy(db: Database, site: Pick<Site, 'id'>): Promise<string> {
  const bySite = versions.get(db) ?? versions.set(db, new Map()).get(db)!;
  return bySite.get(site.id) ?? bySite.set(site.id, readVersion(db, site)).get(site.id)!;
}

/**
 * Remembers what `load` makes of a site's slices or names until any process changes them. `name` must hold all else
 * that it depends on, and callers must leave the value as it is. Outside a `consistentRead` the data could change
 * between the check and the use, so there it is loaded every time.
 */
export async function untilChanged<Value>(
  db: Database,
  site: Pick<Site, 'id'>,
  name: string,
  { load, bytesOf }: { load: () => Promise<Value>; bytesOf: (value: Value) => number },
): Promise<Value> {
  if (!isConsistentRead(db)) return load();
  const [key, version] = [`${site.id} ${name}`, await versionSeenBy(db, site)];
  const known = memory().get<{ version: string; value: Value }>(key);
  if (known?.version === version) return known.value;
  const value = await load();
  memory().set(key, { version, value }, bytesOf(value));
  return value;
}
