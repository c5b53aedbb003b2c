import type { Note } from './notes';
import { overlaps, type Period } from './periods';
import { isScopeFilter, namesWiderProperty } from './scope-filters';
import { scopeKey, scopeLabel, scopeOf, type ScopeSettings, type SiteScope } from './site-scope';
import { isPagedDataset, isSearchDataset, type Dataset, type Slice } from './slices';

/** A total passes for the site's own while no more than this part of the pages that came with it lie outside. */
const TOLERATED = 0.02;
/** Another upload's pages are weaker evidence. */
const TOLERATED_ELSEWHERE = 0.1;

/** What can be added up from each dataset by page. */
const standsInFor: Partial<Record<Dataset, Dataset>> = {
  searchPages: 'searchSite',
  searchQueryPages: 'searchQueries',
  searchPagesBySegment: 'searchSiteBySegment',
  searchQueryPagesBySegment: 'searchQueriesBySegment',
};

const addedUp: Note = {
  code: 'lower_bound',
  message:
    'Search totals are added up from this site’s own pages. A search that showed two of them counts as two impressions.',
};

const isPaged = ({ dataset }: Slice): boolean => isPagedDataset(dataset);

const seriesOf = ({ dataset, provider, searchType, origin, filter }: Slice): string =>
  [isSearchDataset(dataset), provider, searchType, origin, filter].join();

/** One upload's tables, or the days that were synced for one scope. */
const batchOf = (slice: Slice): string => `${seriesOf(slice)} ${slice.importId ?? slice.narrowedTo}`;

/** Of the dataset that has most of its traffic outside the site. */
function shareOutside(slices: Slice[]): number {
  const byDataset = Map.groupBy(slices, ({ dataset }) => dataset).values();
  const shares = byDataset.map((own) => {
    const rows = own.reduce((sum, { rowCount }) => sum + rowCount, 0);
    return rows && own.reduce((sum, { leftOut, rowCount }) => sum + (leftOut?.share ?? 0) * rowCount, 0) / rows;
  });
  return Math.max(0, ...shares);
}

function spanOfAll(batch: Slice[]): Period {
  const days = batch.flatMap(({ start, end }) => [start, end]).sort();
  return { start: days[0]!, end: days.at(-1)! };
}

function widerNote({ dataset, origin }: Slice, scope: SiteScope): Note {
  const label = scopeLabel(scope);
  const remedy =
    origin === 'sync'
      ? 'The next sync asks Google for this site alone.'
      : 'To have them, export again with a filter for this site.';
  const message = isSearchDataset(dataset)
    ? `The search data covers more than ${label}, and its chart, queries, countries and devices cannot be narrowed, so they are not used. ${remedy}`
    : `The analytics data covers more than ${label}, and its rows that name no page cannot be narrowed, so they are not used. ${remedy}`;
  return { code: 'wider_property', message };
}

/** Judged by the pages that came with it, or else by its name, or by the pages of other uploads. */
function isOfWiderProperty(batch: Slice[], pagedOfSeries: Slice[], site: ScopeSettings): boolean {
  const first = batch[0]!;
  if (first.narrowedTo === scopeKey(site)) return false;
  if (batch.some((slice) => isPaged(slice) || slice.leftOut)) return shareOutside(batch) > TOLERATED;
  if (first.origin !== 'import') return false;
  if (!first.filter && namesWiderProperty(first, scopeOf(site))) return true;
  const span = spanOfAll(batch);
  const meanwhile = pagedOfSeries.filter((slice) => overlaps(slice, span));
  return shareOutside(meanwhile.length > 0 ? meanwhile : pagedOfSeries) > TOLERATED_ELSEWHERE;
}

/** An upload that holds nothing of this site does not say that the site had no traffic. */
function isForeign(batch: Slice[]): boolean {
  const addressed = batch.filter((slice) => slice.rowCount > 0 && (isPaged(slice) || slice.leftOut));
  return batch[0]!.origin === 'import' && addressed.length > 0 && addressed.every(({ leftOut }) => leftOut?.isAll);
}

/** The datasets of a batch that name no page, and that hold traffic which is not the site's. */
function unusableDatasets(batch: Slice[], isWider: boolean, scope: SiteScope): Set<Dataset> {
  const hasOutside = batch.some((slice) => isPaged(slice) && slice.leftOut);
  const unusable = [...Map.groupBy(batch, ({ dataset }) => dataset)].filter(([dataset, own]) => {
    if (isPagedDataset(dataset)) return false;
    // Rows that name their host are narrowed like pages, though not to a folder.
    if (own.some(({ leftOut }) => leftOut)) return scope.folder !== '';
    // What was added up from the very rows by page is added up again, however little of it lies outside.
    return isWider || (hasOutside && own[0]!.basis === 'summed' && isSearchDataset(dataset));
  });
  return new Set(unusable.map(([dataset]) => dataset));
}

function narrowBatch(batch: Slice[], isWider: boolean, scope: SiteScope): Slice[] {
  const unusable = unusableDatasets(batch, isWider, scope);
  const notes = isWider ? [widerNote(batch[0]!, scope)] : [];
  return batch.flatMap((slice): Slice[] => {
    if (!isPaged(slice)) return unusable.has(slice.dataset) ? [] : [slice];
    const own = isWider ? { ...slice, isOfWiderProperty: true, notes: [...slice.notes, ...notes] } : slice;
    const dataset = standsInFor[slice.dataset];
    if (!dataset || !(isWider || unusable.has(dataset))) return [own];
    const basis = slice.basis === 'whole' ? 'summed' : slice.basis;
    return [own, { ...own, dataset, basis, isStandIn: true, notes: isWider ? [...own.notes, addedUp] : own.notes }];
  });
}

/** Under a page filter Google leaves rare queries out of countries and devices, so those are lower bounds. */
function unfiltered(slice: Slice): Slice {
  const notes = slice.notes.filter(({ code }) => code !== 'filtered');
  const isLower = notes.some(({ code }) => code === 'lower_bound') || /Countries|Devices/.test(slice.dataset);
  return { ...slice, filter: '', basis: isLower ? 'summed' : 'whole', notes };
}

/**
 * The slices that may speak for the site. Rows with an address are narrowed as they are read. Tables without one, such
 * as a chart, are set aside where they are of a wider property. Search totals and queries are then added up from the
 * site's own rows: such a stand-in has the id of the slice that it reads.
 */
export function ownSlices(slices: Slice[], site: ScopeSettings): Slice[] {
  const scope = scopeOf(site);
  if (!slices.some((slice) => slice.leftOut || slice.filter || namesWiderProperty(slice, scope))) return slices;
  const pagedBySeries = Map.groupBy(slices.filter(isPaged), seriesOf);
  const batches = [...Map.groupBy(slices, batchOf).values()];
  // With nothing else to go on, a foreign upload stays, so that the report can say why it is empty.
  const usable = batches.every(isForeign) ? batches : batches.filter((batch) => !isForeign(batch));
  return usable.flatMap((batch) => {
    const isWider = isOfWiderProperty(batch, pagedBySeries.get(seriesOf(batch[0]!)) ?? [], site);
    return narrowBatch(isScopeFilter(batch[0]!, scope) ? batch.map(unfiltered) : batch, isWider, scope);
  });
}
