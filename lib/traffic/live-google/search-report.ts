import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Filter } from '@/lib/analysis/filter';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { offLoop } from '@/lib/platform/off-loop';
import type { FilterInput } from '@/lib/traffic/filters/filter-input';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import type { LiveProperty } from './ask-google';
import { findLinkedProperty, type LinkedProperty } from './linked-property';
import { searchTermsOf, type SearchTerms } from './live-filters';
import {
  liveSearchTable,
  searchHolding,
  storedSearchTable,
  type SearchDimension,
  type SearchTable,
} from './search-table';
import { cannotAnswer, ownSlices, storedFirst, type Holding, type StoredAnswer } from './stored-first';

export interface PeriodTables {
  table: SearchTable;
  /** From the site's own dataset, never from the rows. Null where that does not cover the same days. */
  totals: SearchTable | null;
}

export interface SearchTables {
  property: string | null;
  periods: PeriodTables[];
  notes: Note[];
}

function withNotes(linked: LinkedProperty | null, periods: PeriodTables[]): SearchTables {
  const tables = periods.flatMap(({ table, totals }) => (totals ? [table, totals] : [table]));
  return { property: linked?.property ?? null, periods, notes: distinctNotes(tables.flatMap(({ notes }) => notes)) };
}

/** Periods are set against each other only where all their days are stored, and in the same way. */
function areUsable(holdings: (Holding | null)[]): holdings is Holding[] {
  if (holdings.length === 1) return holdings[0] !== null;
  const ways = holdings.flatMap((holding) => holding?.slices.map(({ basis, filter }) => basis + filter) ?? []);
  return holdings.every((holding) => holding?.coversEveryDay) && new Set(ways).size === 1;
}

export interface SearchRequest extends FilterInput {
  cluster?: string;
  periods: Period[];
  dimensions: SearchDimension[];
}

function storedTables(
  site: Site,
  linked: LinkedProperty | null,
  { periods, dimensions }: SearchRequest,
  filter: Filter,
): Promise<StoredAnswer<PeriodTables[]>> {
  return consistentRead(async (db) => {
    const slices = await ownSlices(db, site, linked, filter);
    const holdings = periods.map((period) => searchHolding(slices, period, dimensions));
    const siteHoldings = periods.map((period) => searchHolding(slices, period, []));
    const what = dimensions.length > 0 ? `figures by ${dimensions.join(' and ')}` : 'totals';
    const when = periods.length > 1 ? 'every day of both periods' : 'this period';
    const refusal = cannotAnswer('searchConsole', slices, `${what} for ${when}`, filter);
    if (!areUsable(holdings)) return { answer: null, isComplete: false, refusal };

    const hasTotals =
      areUsable(siteHoldings) &&
      siteHoldings.every((holding, index) => holding.coversEveryDay || !holdings[index]!.coversEveryDay);
    const tables: PeriodTables[] = [];
    for (const [index, holding] of holdings.entries()) {
      const totals = hasTotals ? await storedSearchTable(db, site, siteHoldings[index]!, []) : null;
      tables.push({ table: await storedSearchTable(db, site, holding, dimensions), totals });
    }
    return { answer: tables, isComplete: holdings.every(({ isComplete }) => isComplete), refusal };
  });
}

function liveTables(
  site: Site,
  linked: LiveProperty,
  { periods, dimensions }: SearchRequest,
  terms: SearchTerms,
): Promise<PeriodTables[]> {
  const tablesOf = async (period: Period): Promise<PeriodTables> => {
    const table = await liveSearchTable(site, linked, period, dimensions, terms);
    return { table, totals: dimensions.length > 0 ? await liveSearchTable(site, linked, period, [], terms) : table };
  };
  return Promise.all(periods.map(tablesOf));
}

/** A report made by `present`. All its periods come from one source, since stored pages and Google's are not spelled alike. */
export function searchReport<Request extends SearchRequest, Answer extends { notes: Note[] }>(
  name: string,
  present: (site: Site, request: Request, tables: SearchTables) => Promise<Answer>,
): (site: Site, request: Request) => Promise<Answer> {
  const fromStored = offLoop(
    name,
    async (site: Site, linked: LinkedProperty | null, request: Request, filter: Filter) => {
      const { answer: tables, ...rest } = await storedTables(site, linked, request, filter);
      return { ...rest, answer: tables && (await present(site, request, withNotes(linked, tables))) };
    },
  );
  return async (site, request) => {
    const linked = await findLinkedProperty(site, 'searchConsole');
    const filter = await resolveFilter(database(), site, request, request.cluster);
    const terms = searchTermsOf(filter);
    return storedFirst<Answer>(await fromStored(site, linked, request, filter), terms && linked, async (live) =>
      present(site, request, withNotes(live, await liveTables(site, live, request, terms!))),
    );
  };
}
