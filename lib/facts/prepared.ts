import { and, eq, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { preparedSums } from '@/db/schema/prepared';
import type { Site } from '@/db/schema/sites';

export interface Prepared<Value> {
  /** Null unless it was stored for the same inputs, and the site's data has not changed since. */
  load: (site: Site, inputs?: string) => Promise<Value | null>;
  /** `site` must have been read no later than the data behind the value. */
  store: (site: Site, value: Value, inputs?: string) => Promise<void>;
}

/** A place for one worked-out value of each site. Change the name when the value's shape changes. */
export function prepared<Value>(name: string): Prepared<Value> {
  const stamp = (site: Site, inputs = ''): string => `${site.dataVersion} ${inputs}`;
  return {
    async load(site, inputs) {
      const own = and(eq(preparedSums.siteId, site.id), eq(preparedSums.name, name));
      const [row] = await database()
        .select({ value: preparedSums.value })
        .from(preparedSums)
        .where(and(own, eq(preparedSums.inputs, stamp(site, inputs))));
      return (row?.value as Value | undefined) ?? null;
    },
    async store(site, value, inputs) {
      await database()
        .insert(preparedSums)
        .values({ siteId: site.id, name, inputs: stamp(site, inputs), value })
        .onConflictDoUpdate({
          target: [preparedSums.siteId, preparedSums.name],
          set: { inputs: sql`excluded.inputs`, value: sql`excluded.value` },
        });
    },
  };
}
