import { formatCount, formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { addDays, daysOf, lengthInDays, type Period } from '@/lib/analysis/periods';
import { excerpt } from '@/lib/data/reader/faults';
import { hasAny, keyFields } from '@/lib/data/reader/fields';
import { means } from '@/lib/data/reader/languages/vocabulary';
import type { Row, Table, TableKind } from '@/lib/data/reader/types';
import type { Use, Write } from './write';

const CAPPED_TABLES: Partial<Record<TableKind, string>> = {
  searchPages: 'Search Console Pages table',
  searchQueries: 'Search Console Queries table',
  searchQueryPages: 'Search Console query-and-page table',
  analyticsPages: 'GA4 pages report',
  analyticsLandings: 'GA4 landing pages report',
  analyticsSources: 'GA4 sources report',
};

/** A longer silence is more likely a part that was never exported than days without a visit. */
const LONGEST_QUIET_RUN = 7;

function cappedNotes({ kind, rowCount, comparison }: Table): Note[] {
  const name = CAPPED_TABLES[kind];
  // Exports and scripts stop at a round number. A comparison joins the top 1,000 of each period.
  const isCapped = comparison ? rowCount >= 1000 : rowCount % 1000 === 0;
  if (!name || !isCapped) return [];
  const message = `The ${name} stops at its top ${formatCount(comparison ? 1000 : rowCount)} rows, so smaller ones are missing.`;
  return [{ code: 'capped', message }];
}

/** Days without rows that are known to be zero. In Search Console's own series a missing day is unknown instead. */
function quietDays(table: Table, period: Period): Period[] {
  const { grain, days, columns, isFromGa4 } = table;
  const omitsZeros = isFromGa4 || (hasAny(columns, ...keyFields) && !hasAny(columns, 'positionSum'));
  if (grain !== 'day' || !omitsZeros) return [];
  const bounds = [addDays(period.start, -1), ...[...days].sort(), addDays(period.end, 1)];
  const gaps = bounds.slice(1).map((day, index) => ({ start: addDays(bounds[index]!, 1), end: addDays(day, -1) }));
  const runs = gaps.filter((gap) => lengthInDays(gap) > 0);
  // Dates that are all a week apart stand for weeks, or for a sample of days.
  if (runs.length > 1 && runs.length >= days.size - 1) return [];
  return runs
    .filter((run) => lengthInDays(run) <= LONGEST_QUIET_RUN)
    .flatMap(daysOf)
    .map((day) => ({ start: day, end: day }));
}

/** Web search where a table mixes search types, since the figures of different types cannot be added. */
function bySearchType({ searchTypes }: Table): { keeps: (row: Row) => boolean; filter: string; notes: Note[] } {
  const types = [...searchTypes];
  const web = types.filter((type) => means('web', type));
  const kept = web.length > 0 ? web : types.slice(0, 1);
  const others = types.filter((type) => !kept.includes(type));
  const message = `Rows for other search types (${excerpt(others.join(', '))}) were left out.`;
  return {
    keeps: ({ searchType }) => others.length === 0 || kept.includes(searchType ?? ''),
    filter: web.length === 0 && kept[0] ? `Search type: ${excerpt(kept[0])}` : '',
    notes: others.length > 0 ? [{ code: 'search_types', message }] : [],
  };
}

/** Adds what holds for every use of a table: its filter, its caveats and the days it vouches for. */
export function toWrites(table: Table, period: Period, uses: Use[]): Write[] {
  const searchType = bySearchType(table);
  const capped = cappedNotes(table);
  const narrowing = [table.filter, searchType.filter].filter(Boolean).join('; ');
  // Stored as filtered, which never replaces whole days and never joins them.
  const hours = table.isPartOfDays ? `Some hours of ${formatPeriod(period)}` : '';
  const filter = [narrowing, hours].filter(Boolean).join('; ');
  const tool = table.kind.startsWith('search') ? 'Search Console' : 'GA4';
  const notes = [...capped, ...searchType.notes, ...table.notes];
  if (narrowing)
    notes.push({
      code: 'filtered',
      message: `The ${tool} export was filtered (${narrowing}), so it shows only a part of the site's traffic.`,
    });
  if (hours)
    notes.push({ code: 'partial', message: `The ${tool} export is by the hour and does not cover whole days.` });
  return uses.map((use) => ({
    ...use,
    toFact: (row) => (searchType.keeps(row) ? use.toFact(row) : null),
    table,
    period,
    filter,
    basis: filter ? 'filtered' : use.isSummed ? 'summed' : 'whole',
    notes: [...notes, ...(use.notes ?? [])],
    covers: capped.length > 0 ? [] : quietDays(table, period),
  }));
}
