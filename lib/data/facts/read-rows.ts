import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Segment } from '@/lib/analysis/segments';
import { isSearchDataset, isSegmented, type Slice } from '@/lib/analysis/slices';
import { knownOrNull } from './columns';
import type { FactRow } from './fact-row';
import { loadPageNames, loadTerms, type PageName } from './load-names';
import { readBlocks } from './read-blocks';
import { loadSegments } from './segment-book';

export interface StoredRow {
  slice: Slice;
  page: PageName | null;
  term: string | null;
  /** Only in the datasets by segment. */
  segment?: Segment;
  /** Revenue is left out where it is unknown. */
  figures: Omit<FactRow, 'start' | 'end' | 'page' | 'term' | keyof Segment>;
}

/** The stored rows of slices, with their names. For exports: adding up is far quicker by `sumFacts`. */
export async function* readRows(db: Database, site: Site, slices: Slice[]): AsyncGenerator<StoredRow> {
  const slicesById = new Map(slices.map((slice) => [slice.id, slice]));
  const segments = slices.some(({ dataset }) => isSegmented(dataset)) ? await loadSegments(db, site) : null;
  for await (const { sliceId, rowCount, pageIds, termIds, segmentIds, values } of readBlocks(
    db,
    site,
    slices,
    {},
    { asStored: true },
  )) {
    const slice = slicesById.get(sliceId)!;
    const idsIn = (column: Float64Array): number[] => [...new Set(column.subarray(0, rowCount))].filter(Boolean);
    const pages = new Map((await loadPageNames(db, site, idsIn(pageIds))).map((page) => [page.id, page]));
    const terms = await loadTerms(db, site, idsIn(termIds));
    for (let row = 0; row < rowCount; row++) {
      const [first, second, third, fourth, revenue] = values.map((column) => knownOrNull(column[row]!));
      const figures = isSearchDataset(slice.dataset)
        ? { clicks: first, impressions: second, position: fourth ? Number((third! / fourth).toPrecision(14)) : null }
        : {
            views: first,
            sessions: second,
            engagedSessions: third,
            keyEvents: fourth,
            ...(revenue !== null && { revenue }),
          };
      const named = { page: pages.get(pageIds[row]!) ?? null, term: terms.get(termIds[row]!) ?? null };
      yield { slice, ...named, ...(segmentIds && { segment: segments?.get(segmentIds[row]!) }), figures };
    }
  }
}
