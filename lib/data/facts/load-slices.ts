import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Slice } from '@/lib/analysis/slices';

/** The catalogue of what is stored for a site: about 5,000 small rows for 16 months of every dataset. */
export async function loadSlices(db: Database, site: Site): Promise<Slice[]> {
  const { id, dataset, start, end, origin, basis, filter, rowCount, notes } = slices;
  const rows = await db
    .select({ id, dataset, start, end, origin, basis, filter, rowCount, notes })
    .from(slices)
    .where(eq(slices.siteKey, site.key));
  return rows as Slice[];
}
