import { and, eq, like, sql } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { preparedSums } from '@/db/schema/prepared';
import type { Site } from '@/db/schema/sites';

export interface Prepared<Value> {
  /** Null unless it was stored for the same inputs, and the site's data has not changed since. */
  load: (site: Site, inputs?: string, part?: string) => Promise<Value | null>;
  /** `site` must have been read no later than the data behind the value. */
  store: (site: Site, value: Value, inputs?: string) => Promise<void>;
  /** A value for each part of the site, such as a cluster, in place of all earlier parts. */
  storeParts: (site: Site, parts: Map<string, Value>, inputs: string) => Promise<void>;
}

/** Rises when the figures that all prepared values hold change their shape. */
const FORMAT = 2;

/** A place for worked-out values of each site. Change the name when their shape changes. */
export function prepared<Value>(name: string): Prepared<Value> {
  const stamp = (site: Site, inputs = ''): string => `${site.dataVersion} ${inputs} ${FORMAT}`;
  const nameOf = (part?: string): string => (part ? `${name}/${part}` : name);

  async function write(db: Database, site: Site, value: Value, inputs?: string, part?: string): Promise<void> {
    await db
      .insert(preparedSums)
      .values({ siteId: site.id, name: nameOf(part), inputs: stamp(site, inputs), value })
      .onConflictDoUpdate({
        target: [preparedSums.siteId, preparedSums.name],
        set: { inputs: sql`excluded.inputs`, value: sql`excluded.value` },
      });
  }

  return {
    async load(site, inputs, part) {
      // The part comes from a request, and Postgres refuses some text.
      if (part && !/^[\w-]+$/.test(part)) return null;
      const own = and(eq(preparedSums.siteId, site.id), eq(preparedSums.name, nameOf(part)));
      const [row] = await database()
        .select({ value: preparedSums.value })
        .from(preparedSums)
        .where(and(own, eq(preparedSums.inputs, stamp(site, inputs))));
      return (row?.value as Value | undefined) ?? null;
    },
    store: (site, value, inputs) => write(database(), site, value, inputs),
    storeParts: (site, parts, inputs) =>
      transaction(async (tx) => {
        await tx
          .delete(preparedSums)
          .where(and(eq(preparedSums.siteId, site.id), like(preparedSums.name, nameOf('%'))));
        for (const [part, value] of parts) await write(tx, site, value, inputs, part);
      }),
  };
}
