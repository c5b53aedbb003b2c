import { and, eq, isNull } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { ownSlices } from '@/lib/analysis/own-slices';
import type { Slice } from '@/lib/analysis/slices';
import { surfaceNote } from '@/lib/analysis/surface-names';
import { isUsualSurface, onSurface, type SurfaceChoice } from '@/lib/analysis/surfaces';

/** Of every provider and search type, so only for listing or copying what is stored, never for a figure. */
export async function loadAllSlices(db: Database, site: Site, { isBySegment = true } = {}): Promise<Slice[]> {
  const { id, dataset, start, end, origin, provider, searchType, basis, filter, rowCount, notes } = slices;
  const { importId, narrowedTo, leftOut, filteredOut, splitBy } = slices;
  const rows = await db
    .select({
      id,
      dataset,
      start,
      end,
      origin,
      provider,
      searchType,
      basis,
      filter,
      rowCount,
      notes,
      importId,
      narrowedTo,
      leftOut,
      filteredOut,
      ...(isBySegment && { splitBy }),
    })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), isBySegment ? undefined : isNull(splitBy)));
  return rows as Slice[];
}

/**
 * The catalogue that a site's figures come from: about 5,000 small rows for 16 months of every dataset. Only a filter
 * needs the datasets by segment.
 */
export async function loadSlices(
  db: Database,
  site: Site,
  surface?: SurfaceChoice,
  { isBySegment = false } = {},
): Promise<Slice[]> {
  return onSurface(ownSlices(await loadAllSlices(db, site, { isBySegment }), site), surface).map((slice) =>
    isUsualSurface(slice) ? slice : { ...slice, notes: [surfaceNote(slice), ...slice.notes] },
  );
}
