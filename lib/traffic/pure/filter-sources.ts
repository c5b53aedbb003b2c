import { ORGANIC_SEARCH, sameName, type Filter } from '@/lib/analysis/filter';
import { listOf } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { dimensions, type Dimension } from '@/lib/analysis/segments';
import { isPagedDataset, isSearchDataset, type Dataset, type Slice } from '@/lib/analysis/slices';

/** A slice whose rows name no segment, but which holds just the filter's country, device or channel in these respects. */
export type Narrowed = Slice & { narrowedBy?: Dimension[] };

/** What a row must name for a filter to be applied to it. */
interface Needs {
  page: boolean;
  query: boolean;
  dimensions: Dimension[];
  /** One of them, by which a breakdown groups. */
  splitBy?: Dimension;
}

/** For each dataset, those whose rows add up to it, coarsest first: each finer one lacks more of what is withheld. */
const addedUpFrom = {
  searchSite: ['searchSite', 'searchPages', 'searchQueries', 'searchQueryPages'],
  searchPages: ['searchPages', 'searchQueryPages'],
  searchQueries: ['searchQueries', 'searchQueryPages'],
  searchQueryPages: ['searchQueryPages'],
  analyticsSite: ['analyticsSite'],
  analyticsPages: ['analyticsPages'],
  analyticsLandings: ['analyticsLandings'],
  analyticsSources: ['analyticsSources'],
} as const satisfies Partial<Record<Dataset, Dataset[]>>;

type Target = keyof typeof addedUpFrom;

const targets = Object.keys(addedUpFrom) as Target[];

/** Site totals whose term is the country or the device. */
export const tableBy: Partial<Record<Dimension, Dataset>> = { country: 'searchCountries', device: 'searchDevices' };

const hasQueries = (dataset: Dataset): boolean => dataset.startsWith('searchQuer');

const byQuery = ({ brand, queryMatch }: Filter): boolean => brand !== undefined || queryMatch !== undefined;

function needsOf(filter: Filter, isSearch: boolean, splitBy?: Dimension): Needs {
  const wanted = dimensions.filter((name) => name === splitBy || filter[name] !== undefined);
  return {
    page: filter.cluster !== undefined || filter.pageMatch !== undefined,
    query: byQuery(filter),
    dimensions: isSearch ? wanted.filter((name) => name !== 'channel') : wanted,
    splitBy,
  };
}

/** Why no data of this kind could ever answer. */
function obstacleTo(filter: Filter, isSearch: boolean): string | null {
  if (isSearch) {
    return filter.channel === undefined || sameName(filter.channel, ORGANIC_SEARCH)
      ? null
      : `Search figures are left out, since they belong to the channel ${ORGANIC_SEARCH}.`;
  }
  if (filter.provider === 'bing') return 'Visits are left out, since they are not narrowed to one search engine.';
  if (byQuery(filter)) return 'Visits are left out, since analytics does not know what a visitor searched for.';
  return (filter.searchType ?? 'web') === 'web'
    ? null
    : 'Visits are left out, since analytics does not tell one type of search from another.';
}

/** The narrowed slices that leave nothing to ask of their rows, or only what a table of countries or devices names. */
function narrowedAt(
  grain: Target,
  { dimensions: wanted, splitBy }: Needs,
  byDataset: Map<Dataset, Narrowed[]>,
): Slice[] {
  const answering = (dataset: Dataset, byRow?: Dimension): Slice[] =>
    (byDataset.get(dataset) ?? []).filter(
      ({ narrowedBy }) =>
        narrowedBy && wanted.every((name) => name === byRow || (name !== splitBy && narrowedBy.includes(name))),
    );
  const tables = grain === 'searchSite' && wanted.length > 1 ? wanted.filter((name) => tableBy[name]) : [];
  return [...answering(grain), ...tables.flatMap((name) => answering(tableBy[name]!, name))];
}

function slicesAt(grain: Target, needs: Needs, byDataset: Map<Dataset, Narrowed[]>): Slice[] {
  if ((needs.page && !isPagedDataset(grain)) || (needs.query && !hasQueries(grain))) return [];
  if (needs.dimensions.length === 0) return byDataset.get(grain) ?? [];
  const table = grain === 'searchSite' && needs.dimensions.length === 1 && tableBy[needs.dimensions[0]!];
  const split = (byDataset.get(`${grain}BySegment` as Dataset) ?? []).filter(({ splitBy }) =>
    needs.dimensions.every((name) => splitBy?.includes(name)),
  );
  return [...((table && byDataset.get(table)) || []), ...split, ...narrowedAt(grain, needs, byDataset)];
}

const withoutRareQueries: Note = {
  code: 'lower_bound',
  message:
    'Under this filter, figures are added up from queries. Google withholds rare ones, so they are lower bounds.',
};

const countedByPage: Note = {
  code: 'counted_by_page',
  message: 'Under this filter, totals are added up from pages. A search that showed two of them is two impressions.',
};

function caveatsOf(target: Target, grain: Target): Note[] {
  return [
    ...(hasQueries(grain) && !hasQueries(target) ? [withoutRareQueries] : []),
    ...(isPagedDataset(grain) && target === 'searchSite' ? [countedByPage] : []),
  ];
}

const subjects: Partial<Record<Target, string>> = {
  searchSite: 'search totals',
  searchPages: 'clicks by page',
  searchQueries: 'queries',
  analyticsPages: 'page views',
  analyticsLandings: 'sessions by page',
};

function missingNote(names: string[], { page, query, dimensions: wanted }: Needs): Note {
  const by = listOf([...wanted, ...(page ? ['page'] : []), ...(query ? ['query'] : [])]);
  const message = `Under this filter ${listOf(names)} are unknown: the stored data does not split them by ${by}. A sync with Google brings that, as does a file with those columns.`;
  return { code: 'not_filterable', message };
}

export interface Source {
  /** The dataset that these slices answer for. */
  target: Dataset;
  slices: Slice[];
  caveats: Note[];
}

/**
 * For each dataset, the stored slices that name all that the filter asks about, and `splitBy` too. The notes say what
 * the site has without the filter and lacks under it.
 */
export function chooseSources(
  stored: Narrowed[],
  filter: Filter,
  splitBy?: Dimension,
): { sources: Source[]; search: Note[]; visits: Note[] } {
  const byDataset = Map.groupBy(stored, ({ dataset }) => dataset);
  const [sources, search, visits]: [Source[], Note[], Note[]] = [[], [], []];
  for (const isSearch of [true, false]) {
    const notes = isSearch ? search : visits;
    if (!stored.some(({ dataset }) => isSearchDataset(dataset) === isSearch)) continue;
    const obstacle = obstacleTo(filter, isSearch);
    if (obstacle) {
      notes.push({ code: 'not_filterable', message: obstacle });
      continue;
    }
    const needs = needsOf(filter, isSearch, splitBy);
    if (!needs.page && !needs.query && needs.dimensions.length === 0) {
      for (const [target, slices] of byDataset)
        if (isSearchDataset(target) === isSearch && !slices[0]!.splitBy) sources.push({ target, slices, caveats: [] });
      continue;
    }
    const own = targets.filter((target) => isSearchDataset(target) === isSearch);
    const missing = own.filter((target) => {
      const grain = addedUpFrom[target].find((each) => slicesAt(each, needs, byDataset).length > 0);
      if (grain) sources.push({ target, slices: slicesAt(grain, needs, byDataset), caveats: caveatsOf(target, grain) });
      return !grain && byDataset.has(target);
    });
    const isAllLost = !sources.some(({ target }) => isSearchDataset(target) === isSearch);
    const names = isAllLost ? [isSearch ? 'search figures' : 'visits'] : missing.flatMap((one) => subjects[one] ?? []);
    if (names.length > 0) notes.push(missingNote(names, needs));
  }
  return { sources, search, visits };
}
