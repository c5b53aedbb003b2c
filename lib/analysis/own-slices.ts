import type { Note } from './notes';
import { scopeKey, scopeLabel, scopeOf, type ScopeSettings } from './site-scope';
import { isPagedDataset, isSearchDataset, type Dataset, type Slice } from './slices';

/** In `narrowedTo`: the export's own name says that it is of a wider property. */
export const WIDER_PROPERTY = 'wider';

/** A total passes for the site's own while no more than this part of the pages that came with it lie outside. */
const TOLERATED = 0.02;
/** Another upload's pages are weaker evidence. */
const TOLERATED_ELSEWHERE = 0.1;

/** What a dataset can be added up from, where its own table cannot be narrowed. */
const standsInFor: Partial<Record<Dataset, Dataset>> = { searchPages: 'searchSite', searchQueryPages: 'searchQueries' };

const seriesOf = ({ dataset, provider, searchType, origin, filter }: Slice): string =>
  [isSearchDataset(dataset), provider, searchType, origin, filter].join();

/** One upload's tables, or the days that were synced with one filter. */
const batchOf = (slice: Slice): string => `${seriesOf(slice)} ${slice.importId ?? slice.narrowedTo}`;

function shareOutside(paged: Slice[]): number {
  const byDataset = Map.groupBy(paged, ({ dataset }) => dataset).values();
  const shares = byDataset.map((own) => {
    const rows = own.reduce((sum, { rowCount }) => sum + rowCount, 0);
    return rows && own.reduce((sum, { leftOut, rowCount }) => sum + (leftOut?.share ?? 0) * rowCount, 0) / rows;
  });
  return Math.max(0, ...shares);
}

function widerNote({ dataset, origin }: Slice, label: string): Note {
  const isSearch = isSearchDataset(dataset);
  const remedy =
    origin === 'sync'
      ? 'The next sync asks Google for this site alone.'
      : `To have them, export again with a filter for ${label}.`;
  const message = isSearch
    ? `The search data covers more than ${label}. Its chart, queries, countries and devices cannot be narrowed and are not used, so totals are added up from this site’s pages. ${remedy}`
    : `The analytics data covers more than ${label}. Its totals and sources that name no page cannot be narrowed and are not used. ${remedy}`;
  return { code: 'wider_property', message };
}

/**
 * The slices that may speak for the site. Rows with an address are narrowed as they are read. Tables without one, such
 * as a chart, are set aside where the pages that came with them show a wider property. Search totals and queries are
 * then added up from the site's own rows: such a stand-in has the id of the slice that it reads.
 */
export function ownSlices(slices: Slice[], site: ScopeSettings): Slice[] {
  if (!slices.some(({ leftOut, narrowedTo }) => leftOut || narrowedTo === WIDER_PROPERTY)) return slices;
  const [key, label] = [scopeKey(site), scopeLabel(scopeOf(site))];
  const paged = slices.filter(({ dataset }) => isPagedDataset(dataset));
  const pagedBySeries = Map.groupBy(paged, seriesOf);

  function shareElsewhere(slice: Slice): number {
    const others = slice.origin === 'import' ? (pagedBySeries.get(seriesOf(slice)) ?? []) : [];
    const meanwhile = others.filter(({ start, end }) => start <= slice.end && end >= slice.start);
    return shareOutside(meanwhile.length > 0 ? meanwhile : others);
  }

  return [...Map.groupBy(slices, batchOf).values()].flatMap((batch) => {
    const first = batch[0]!;
    const witnesses = batch.filter(({ dataset }) => isPagedDataset(dataset));
    const share = shareOutside(witnesses);
    const span = {
      ...first,
      start: batch.map(({ start }) => start).sort()[0]!,
      end: batch
        .map(({ end }) => end)
        .sort()
        .at(-1)!,
    };
    const isNarrowed = first.narrowedTo === key;
    const isWider =
      !isNarrowed &&
      (witnesses.length > 0
        ? share > TOLERATED
        : first.narrowedTo === WIDER_PROPERTY || shareElsewhere(span) > TOLERATED_ELSEWHERE);
    // An upload that holds nothing of this site does not say that the site had no traffic.
    const isForeign =
      first.origin === 'import' &&
      batch.some(({ leftOut }) => leftOut) &&
      batch.every(({ dataset, leftOut, rowCount }) =>
        leftOut ? leftOut.isAll : !isPagedDataset(dataset) || rowCount === 0,
      );
    if (isForeign) return [];
    // What was added up from these very rows is added up again, however little of it lies outside.
    const isResummed = (dataset: Dataset): boolean =>
      share > 0 &&
      batch.some((slice) => slice.dataset === dataset && slice.basis === 'summed') &&
      isSearchDataset(dataset);

    const replaced = new Set(Object.values(standsInFor).filter((dataset) => isWider || isResummed(dataset)));
    if (!isWider && replaced.size === 0) return batch;
    const notes = isWider ? [widerNote(first, label)] : [];
    return batch.flatMap((slice): Slice[] => {
      if (!isPagedDataset(slice.dataset))
        return slice.leftOut || !(isWider || replaced.has(slice.dataset)) ? [slice] : [];
      const own = { ...slice, isOfWiderProperty: isWider, notes: [...slice.notes, ...notes] };
      const dataset = standsInFor[slice.dataset];
      if (!dataset || !replaced.has(dataset)) return [own];
      return [own, { ...own, dataset, basis: slice.basis === 'whole' ? 'summed' : slice.basis, isStandIn: true }];
    });
  });
}
