import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { findLinkedProperty } from './linked-property';
import {
  liveSearchTable,
  searchHolding,
  storedSearchTable,
  type SearchDimension,
  type SearchTable,
} from './search-table';
import { cannotAnswer, ownSlices, storedFirst, type Holding } from './stored-first';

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

function withNotes(periods: PeriodTables[]): Omit<SearchTables, 'property'> {
  const tables = periods.flatMap(({ table, totals }) => (totals ? [table, totals] : [table]));
  return { periods, notes: distinctNotes(tables.flatMap(({ notes }) => notes)) };
}

/** Periods are set against each other only where all their days are stored, and in the same way. */
function areUsable(holdings: (Holding | null)[]): holdings is Holding[] {
  if (holdings.length === 1) return holdings[0] !== null;
  const ways = holdings.flatMap((holding) => holding?.slices.map(({ basis, filter }) => basis + filter) ?? []);
  return holdings.every((holding) => holding?.coversEveryDay) && new Set(ways).size === 1;
}

/** All periods come from the same source, since stored pages and Google's are not spelled alike. */
export async function loadSearchTables(
  site: Site,
  periods: Period[],
  dimensions: SearchDimension[],
): Promise<SearchTables> {
  const linked = await findLinkedProperty(site, 'searchConsole');
  const stored = await consistentRead(async (db) => {
    const slices = await ownSlices(db, site, linked);
    const holdings = periods.map((period) => searchHolding(slices, period, dimensions));
    const siteHoldings = periods.map((period) => searchHolding(slices, period, []));
    const asked = `${dimensions.length > 0 ? `figures by ${dimensions.join(' and ')}` : 'totals'} for ${periods.length > 1 ? 'every day of both periods' : 'this period'}`;
    const refusal = cannotAnswer('searchConsole', slices, asked);
    if (!areUsable(holdings)) return { answer: null, isComplete: false, refusal };

    const hasTotals =
      areUsable(siteHoldings) &&
      siteHoldings.every((holding, index) => holding.coversEveryDay || !holdings[index]!.coversEveryDay);
    const tables: PeriodTables[] = [];
    for (const [index, holding] of holdings.entries()) {
      const totals = hasTotals ? await storedSearchTable(db, site, siteHoldings[index]!, []) : null;
      tables.push({ table: await storedSearchTable(db, site, holding, dimensions), totals });
    }
    return { answer: withNotes(tables), isComplete: holdings.every(({ isComplete }) => isComplete), refusal };
  });

  const answer = await storedFirst(stored, linked, async (live) => {
    const tablesOf = async (period: Period): Promise<PeriodTables> => {
      const table = await liveSearchTable(site, live, period, dimensions);
      return { table, totals: dimensions.length > 0 ? await liveSearchTable(site, live, period, []) : table };
    };
    return withNotes(await Promise.all(periods.map(tablesOf)));
  });
  return { property: linked?.property ?? null, ...answer };
}
