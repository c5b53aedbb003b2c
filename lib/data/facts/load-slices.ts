import { and, eq, isNull, sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { underChoice } from '@/lib/analysis/outcomes';
import { ownSlices } from '@/lib/analysis/own-slices';
import type { Slice } from '@/lib/analysis/slices';
import { surfaceNote } from '@/lib/analysis/surface-names';
import { isUsualSurface, onSurface, type SurfaceChoice } from '@/lib/analysis/surfaces';
import { untilChanged } from './until-changed';

const SLICE_BYTES = 600;

/** Of every provider and search type, so only for listing or copying what is stored, never for a figure. */
export async function loadAllSlices(
  db: Database,
  site: Site,
  { isBySegment = true, only }: { isBySegment?: boolean; only?: SQL } = {},
): Promise<Slice[]> {
  const { id, dataset, start, end, origin, provider, searchType, basis, filter, rowCount, notes } = slices;
  const { importId, narrowedTo, leftOut, filteredOut, splitBy, hasRevenue, countedEvents } = slices;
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
      hasRevenue,
      countedEvents,
      notes,
      importId,
      narrowedTo,
      leftOut,
      filteredOut,
      ...(isBySegment && { splitBy }),
    })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), isBySegment ? undefined : isNull(splitBy), only));
  return rows as Slice[];
}

/** A sync stores days of every search type, and beside its web search no other can be chosen unasked. */
function mayAnswer(site: Site, { searchType = 'web' }: SurfaceChoice = {}): SQL {
  return sql`(origin <> 'sync' or search_type is null or search_type = ${searchType} or not exists (
    select from slices web where web.site_key = ${site.key} and dataset = 'searchSite' and origin = 'sync' and search_type = 'web'))`;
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
  const stored = await untilChanged(db, site, `slices ${surface?.searchType ?? 'web'} ${isBySegment}`, {
    load: () => loadAllSlices(db, site, { isBySegment, only: mayAnswer(site, surface) }),
    bytesOf: ({ length }) => length * SLICE_BYTES,
  });
  return onSurface(ownSlices(stored, site), surface)
    .map((slice) => underChoice(slice, site.countedEvents))
    .map((slice) => (isUsualSurface(slice) ? slice : { ...slice, notes: [surfaceNote(slice), ...slice.notes] }));
}
