import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { defaultRange } from '@/lib/analysis/default-period';
import { countryLabel, engineLabels, isFiltered, sameName, type Filter } from '@/lib/analysis/filter';
import { listOf } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { planReport, type PlanRequest, type ReportPlan } from '@/lib/analysis/report-plan';
import { dimensions, type Dimension, type Segment } from '@/lib/analysis/segments';
import { isSearchDataset, type IdMask, type RowMask, type Slice } from '@/lib/analysis/slices';
import { maskOf } from '@/lib/data/facts/id-mask';
import { loadTerms } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { loadSegments } from '@/lib/data/facts/segment-book';
import { segmentOf } from '@/lib/data/facts/segment-names';
import { isoCountry } from '@/lib/platform/country-input';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import { countryNamed } from '@/lib/data/reader/languages/vocabulary';
import { chooseSources, tableBy } from '@/lib/traffic/pure/filter-sources';
import { withFilteredExports } from './filtered-exports';
import { pageMask, queryMask } from './masks';
import { withOrganicByMedium } from './organic-by-medium';

/** A site's catalogue as a filter leaves it. Whatever reads these slices sees only the rows that pass. */
export interface FilteredSlices {
  filter: Filter;
  slices: Slice[];
  /** What the data cannot answer under the filter. */
  notes: Note[];
  /** Those of them that concern search figures. */
  searchNotes: Note[];
  /** The default period of the unfiltered view. Absent without a filter, and for a site with no data. */
  usual?: Period;
  /** For a breakdown: the values that rows are numbered by, from 1. */
  groups: string[];
}

function passes(segment: Segment, filter: Filter, names: readonly Dimension[]): boolean {
  return names.every((name) => filter[name] === undefined || sameName(segment[name], filter[name]));
}

/** What the rows of a table of countries or devices stand for, by term id. An unfamiliar name stands for itself. */
async function segmentsOfTable(
  db: Database,
  site: Site,
  slices: Slice[],
  by: Dimension,
): Promise<Map<number, Segment>> {
  const { termIds } = await tallyFacts(db, site, [slices], ['term']);
  const names = await loadTerms(db, site, [...termIds]);
  const segmentNamed = (name: string): Segment => {
    const segment = segmentOf({ [by]: name });
    // Search Console's "Unknown Region" is a known name, of no country.
    return segment[by] || countryNamed(name) ? segment : { ...segment, [by]: name };
  };
  return new Map(names.entries().map(([id, name]) => [id, segmentNamed(name)]));
}

/** A country that a table lacks had no traffic, unless it may be there under a name that Pagetide does not know. */
function doubtAbout({ country }: Filter, rows: Segment[]): Note | null {
  const unfamiliar = rows.filter((row) => row.country && !isoCountry(row.country)).map((row) => `“${row.country}”`);
  if (!country || unfamiliar.length === 0 || rows.some((row) => row.country === country)) return null;
  const message = `The table of countries does not list ${countryLabel(country)}, unless under a name that Pagetide does not know, such as ${listOf(unfamiliar.slice(0, 3))}.`;
  return { code: 'not_filterable', message };
}

function noSuchSearch({ provider, searchType }: Filter): Note {
  const what = searchType || !provider ? 'this type of search' : engineLabels[provider];
  const remedy = provider === 'bing' ? ' Import an export from Bing Webmaster Tools.' : '';
  return { code: 'not_filterable', message: `Nothing is stored for ${what}.${remedy}` };
}

const ofOtherSegment: Note = {
  code: 'not_filterable',
  message: 'What is stored was exported for another country, device or channel, so these figures are unknown.',
};

async function narrowSlices(db: Database, site: Site, filter: Filter, splitBy?: Dimension): Promise<FilteredSlices> {
  const isBySegment = splitBy !== undefined || dimensions.some((name) => filter[name] !== undefined);
  const { provider, searchType } = filter;
  const stored = await loadSlices(db, site, { provider, searchType }, { isBySegment });
  const search = stored.filter(({ dataset }) => isSearchDataset(dataset));
  const isAbsent = (provider ?? searchType) !== undefined && search.length === 0;
  const dated = isAbsent ? await loadSlices(db, site) : provider === 'bing' ? search : stored;
  const usual = defaultRange(dated) ?? undefined;
  const exports = withFilteredExports(stored, filter);
  const candidates = splitBy ? exports : await withOrganicByMedium(db, site, exports, filter);
  const { sources, ...missing } = chooseSources(candidates, filter, splitBy);
  for (const isSearch of [true, false]) {
    const isOfKind = ({ dataset }: Slice): boolean => isSearchDataset(dataset) === isSearch;
    if (stored.some(isOfKind) && !exports.some(isOfKind)) missing[isSearch ? 'search' : 'visits'].push(ofOtherSegment);
  }

  const groups: string[] = [];
  const numberOf = (value: string): number => groups.indexOf(value) + 1 || groups.push(value);
  const maskOver = (segments: ReadonlyMap<number, Segment>, names: readonly Dimension[]): IdMask =>
    maskOf(
      [...segments.keys().filter((id) => passes(segments.get(id)!, filter, names))],
      splitBy && ((id) => numberOf(segments.get(id)![splitBy])),
    );
  const [pages, terms] = [await pageMask(db, site, filter), await queryMask(db, site, filter)];
  const segments = isBySegment ? await loadSegments(db, site) : new Map<number, Segment>();

  const searchNotes = isAbsent ? [noSuchSearch(filter)] : missing.search;

  /** Null where these slices cannot answer after all. */
  async function maskFor(slices: Slice[]): Promise<RowMask | undefined | null> {
    const { dataset, splitBy: isSplit, mask: own } = slices[0]!;
    if (own) return { ...own, pages };
    if (isSplit) {
      const names = isSearchDataset(dataset) ? (['country', 'device'] as const) : dimensions;
      return { pages, terms, segments: maskOver(segments, names), groupedBy: splitBy && 'segments' };
    }
    const by = dimensions.find((name) => tableBy[name] === dataset && (name === splitBy || filter[name] !== undefined));
    if (by) {
      const rows = await segmentsOfTable(db, site, slices, by);
      const doubt = doubtAbout(filter, [...rows.values()]);
      if (doubt) searchNotes.push(doubt);
      return doubt ? null : { terms: maskOver(rows, [by]), groupedBy: splitBy && 'terms' };
    }
    return pages || terms ? { pages, terms } : undefined;
  }

  const narrowed: Slice[][] = [];
  for (const { target, slices, caveats } of sources) {
    for (const [dataset, own] of Map.groupBy(slices, (slice) => slice.dataset)) {
      const mask = await maskFor(own);
      if (mask === null) continue;
      const standIn = dataset === target ? {} : { dataset: target, isStandIn: true };
      narrowed.push(own.map((slice) => ({ ...slice, ...standIn, mask, notes: [...slice.notes, ...caveats] })));
    }
  }
  return { filter, slices: narrowed.flat(), notes: [...searchNotes, ...missing.visits], searchNotes, usual, groups };
}

/**
 * The one place where a filter is applied. The dataset that can answer stands in for the one asked for and carries a
 * mask over its rows. A dataset that nothing can answer for is absent, so its figures are unknown.
 */
export async function filterSlices(
  db: Database,
  site: Site,
  filter: Filter,
  splitBy?: Dimension,
): Promise<FilteredSlices> {
  if (splitBy || isFiltered(filter)) return narrowSlices(db, site, filter, splitBy);
  return { filter, slices: await loadSlices(db, site), notes: [], searchNotes: [], groups: [] };
}

/** Null for a site with no data. */
export function planFiltered({ slices, usual }: FilteredSlices, request: PlanRequest): ReportPlan | null {
  return slices.length > 0 || usual ? planReport(slices, { ...request, usual: request.usual ?? usual }) : null;
}
