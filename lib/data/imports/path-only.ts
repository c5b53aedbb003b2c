import { and, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';

/** The imports whose pages were stored without parameters and hash routes. */
export async function pathOnlyImports(db: Database, site: Site): Promise<Set<string | null>> {
  const rows = await db
    .selectDistinct({ importId: slices.importId })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), eq(slices.isPathOnly, true)));
  return new Set(rows.map(({ importId }) => importId));
}
