import type { HostHits, LeftOut } from './left-out';
import type { Note } from './notes';
import { compareDates, contains, lengthInDays, type Period } from './periods';
import type { Dimension } from './segments';

export const searchDatasets = [
  'searchSite',
  'searchPages',
  'searchQueries',
  'searchQueryPages',
  'searchDevices',
  'searchCountries',
] as const;

/** `analyticsSources` holds source reports that name no landing page. */
export const analyticsDatasets = ['analyticsSite', 'analyticsPages', 'analyticsLandings', 'analyticsSources'] as const;

/**
 * The same rows split by country, device or channel. Finer rows lose what Google withholds, so these answer only under
 * a filter, each in place of the dataset that it is named after.
 */
export const segmentedDatasets = [
  'searchSiteBySegment',
  'searchPagesBySegment',
  'searchQueriesBySegment',
  'searchQueryPagesBySegment',
  'analyticsSiteBySegment',
  'analyticsPagesBySegment',
  'analyticsLandingsBySegment',
] as const;

export type SearchDataset = (typeof searchDatasets)[number];
export type AnalyticsDataset = (typeof analyticsDatasets)[number];
export type Dataset = SearchDataset | AnalyticsDataset | (typeof segmentedDatasets)[number];

export function isSegmented(dataset: Dataset): boolean {
  return dataset.endsWith('BySegment');
}

export function isSearchDataset(dataset: Dataset): boolean {
  return dataset.startsWith('search');
}

/** Whether its rows are by page. */
export function isPagedDataset(dataset: Dataset): boolean {
  return dataset.includes('Pages') || dataset.includes('Landings');
}

/** `summed` is a lower bound added up from finer rows; `filtered` is only a part of the site's traffic. */
export type Basis = 'whole' | 'summed' | 'filtered';

/** `google` is Search Console for search figures and GA4 for visits. */
export const providers = ['google', 'bing', 'universalAnalytics'] as const;

/** Named as in Search Console's API. `other` is a type that an export names and Pagetide does not know. */
export const searchTypes = ['web', 'discover', 'googleNews', 'news', 'image', 'video', 'other'] as const;

export type Provider = (typeof providers)[number];
export type SearchType = (typeof searchTypes)[number];

/** Who counted a figure, and in which kind of results. Figures of two surfaces are never added or compared. */
export interface Surface {
  provider: Provider;
  /** Null for visits. */
  searchType: SearchType | null;
}

/** A number for each id from `first` on. It is zero for what does not pass, as for any id outside. */
export interface IdMask {
  first: number;
  numbers: Uint16Array;
}

/** The rows that pass a filter. */
export interface RowMask {
  pages?: IdMask;
  terms?: IdMask;
  segments?: IdMask;
  /** For a breakdown: the list whose numbers take the place of the page ids. */
  groupedBy?: 'terms' | 'segments';
}

/** One day or one period of one dataset. */
export interface Slice extends Period, Surface {
  /** Rises with the time of writing. */
  id: number;
  dataset: Dataset;
  origin: 'sync' | 'import' | 'sample';
  basis: Basis;
  filter: string;
  rowCount: number;
  notes: Note[];
  hasRevenue?: boolean;
  /** The only key events that it counts. Null for all. */
  countedEvents?: string[] | null;
  /** Those are not the ones that the site has chosen. */
  isCountedOtherwise?: boolean;
  importId?: string | null;
  /** What the rows of a dataset by segment name. */
  splitBy?: Dimension[] | null;
  /** The `scopeKey` that a sync's request was narrowed to. */
  narrowedTo?: string;
  /** Its rows that are no part of the site. */
  leftOut?: LeftOut | null;
  /** What the source was asked to leave out. */
  filteredOut?: HostHits[] | null;
  /** It comes from a property that covers more than the site. */
  isOfWiderProperty?: boolean;
  /** It is added up from the rows of the finer slice that has the same id. */
  isStandIn?: boolean;
  /** Only these of its rows count. */
  mask?: RowMask;
}

interface Tiling {
  score: number[];
  last: Slice | null;
  before: Tiling | null;
}

/** Compared from the left: days covered, then days of whole-site data, synced, not empty, and most recently written. */
function scoreOf(slice: Slice): number[] {
  const traits = [1, slice.basis === 'whole', slice.origin === 'sync', slice.rowCount > 0, slice.id];
  const days = lengthInDays(slice);
  return traits.map((trait) => Number(trait) * days);
}

function beats(a: number[], b: number[]): boolean {
  const deciding = a.findIndex((value, index) => value !== (b[index] ?? 0));
  return deciding >= 0 && a[deciding]! > (b[deciding] ?? 0);
}

/** The best set of slices that share no day, by weighted interval scheduling. */
function bestTiling(candidates: Slice[]): Slice[] {
  const byEnd = candidates.toSorted((a, b) => compareDates(a.end, b.end));
  if (byEnd.every((slice, index) => index === 0 || byEnd[index - 1]!.end < slice.start)) return byEnd;
  const best: Tiling[] = [{ score: [], last: null, before: null }];
  byEnd.forEach((slice, index) => {
    let earlier = index;
    while (earlier > 0 && byEnd[earlier - 1]!.end >= slice.start) earlier--;
    const before = best[earlier]!;
    const score = scoreOf(slice).map((value, position) => value + (before.score[position] ?? 0));
    best.push(beats(score, best[index]!.score) ? { score, last: slice, before } : best[index]!);
  });

  const chosen: Slice[] = [];
  for (let step = best.at(-1); step?.last; step = step.before ?? undefined) chosen.push(step.last);
  return chosen.reverse();
}

/**
 * The slices that answer for a dataset and a range, oldest first. No day is counted twice, and a period that
 * reaches outside the range is left out, never prorated. Filtered data answers only where nothing else does.
 */
export function chooseSlices(slices: Slice[], dataset: Dataset, range: Period): Slice[] {
  const inside = slices.filter((slice) => slice.dataset === dataset && contains(range, slice));
  const unfiltered = inside.filter((slice) => slice.basis !== 'filtered');
  if (unfiltered.length > 0 || inside.length === 0) return bestTiling(unfiltered);
  const newest = inside.reduce((a, b) => (a.id > b.id ? a : b));
  return bestTiling(inside.filter((slice) => slice.filter === newest.filter));
}

/** From the first day to the last day of slices that are in order. */
export function spanOf(chosen: Slice[]): Period | null {
  return chosen[0] ? { start: chosen[0].start, end: chosen.at(-1)!.end } : null;
}

export function daysCovered(chosen: Slice[]): number {
  return chosen.reduce((days, slice) => days + lengthInDays(slice), 0);
}
