import { formatCount, formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { addDays, daysOf, lengthInDays, type Period } from '@/lib/analysis/periods';
import type { Surface } from '@/lib/analysis/slices';
import { notesInWordsOf, toolName } from '@/lib/analysis/surface-names';
import { isFeed, sameSurface } from '@/lib/analysis/surfaces';
import { excerpt } from '@/lib/data/reader/faults';
import { hasAny, keyFields } from '@/lib/data/reader/fields';
import { labelOf, surfacesByLabel, surfacesOf } from '@/lib/data/reader/row-surfaces';
import type { Table, TableKind } from '@/lib/data/reader/types';
import type { Use, Write } from './write';

const CAPPED_TABLES: Partial<Record<TableKind, string>> = {
  searchPages: 'Pages table',
  searchQueries: 'Queries table',
  searchQueryPages: 'query-and-page table',
  analyticsPages: 'pages report',
  analyticsLandings: 'landing pages report',
  analyticsSources: 'sources report',
};

/** A longer silence is more likely a part that was never exported than days without a visit. */
const LONGEST_QUIET_RUN = 7;

function cappedNotes({ kind, rowCount, comparison, grain }: Table, tool: string): Note[] {
  const name = CAPPED_TABLES[kind];
  // Exports and scripts stop at a round number. A comparison joins the top 1,000 of each period.
  const isJoined = comparison !== null && rowCount >= 1000 && rowCount <= 2000;
  if (!name || !(isJoined || rowCount % 1000 === 0)) return [];
  const message = `The ${tool} ${name} stops at its top ${formatCount(isJoined ? 1000 : rowCount)} rows, so smaller ones are missing.`;
  // Rows of one size are cut off part of the way through the dates, and a quiet day may lose all that it has.
  const uneven = grain ? ' Some dates lose more than others, which can overstate a rise or a fall.' : '';
  return [{ code: 'capped', message: message + uneven }];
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

/** Keeps the rows of one surface where a table mixes several, since their figures cannot be added. */
function onlyOf(surface: Surface, table: Table, toFact: Use['toFact']): Use['toFact'] {
  if (table.rowLabels.size === 0) return toFact;
  const own = new Set(
    [...surfacesByLabel(table)].flatMap(([label, named]) => (named && sameSurface(named, surface) ? [label] : [])),
  );
  // The bulk export writes a position of zero for a feed, which would read as the first.
  const unranked = isFeed(surface) ? { position: null } : null;
  return (row) =>
    own.has(labelOf(row.searchEngine, row.searchType)) ? toFact(unranked ? { ...row, ...unranked } : row) : null;
}

/** What a table's rows name that is kept nowhere. */
export function unknownLabels(table: Table): string {
  const labels = [...surfacesByLabel(table)].flatMap(([label, surface]) => (surface ? [] : [label]));
  return excerpt(labels.join(', '));
}

function tableNotes(table: Table, tool: string): Note[] {
  const [unknown, isOfVisits] = [unknownLabels(table), table.kind.startsWith('analytics')];
  const notes: (Note | false | '')[] = [
    unknown && { code: 'search_types', message: `Rows for other search engines or types (${unknown}) were left out.` },
    ...table.notes,
    table.filter && {
      code: 'filtered',
      message: `The ${tool} export was filtered (${table.filter}), so it shows only a part of the site's traffic.`,
    },
    table.isPartOfDays && {
      code: 'partial',
      message: `The ${tool} export is by the hour and does not cover whole days.`,
    },
    table.isFromHours &&
      isOfVisits &&
      hasAny(table.columns, 'sessions') && {
        code: 'sessions_repeat',
        message: `Days were added up from the hours of a ${tool} report. A session that spans two hours counts in both, so sessions may be a little high.`,
      },
  ];
  return notes.filter((note) => typeof note === 'object');
}

/** Adds what holds for every use of a table: whose figures they are, its filter, its caveats and the days it vouches for. */
export function toWrites(table: Table, period: Period, uses: Use[]): Write[] {
  // Stored as filtered, which never replaces whole days and never joins them.
  const hours = table.isPartOfDays ? `Some hours of ${formatPeriod(period)}` : '';
  const filter = [table.filter, hours].filter(Boolean).join('; ');
  return surfacesOf(table).flatMap((surface) => {
    const tool = toolName(surface);
    const capped = cappedNotes(table, tool);
    const notes = [...capped, ...tableNotes(table, tool)];
    const possible = uses.filter(({ dataset }) => !isFeed(surface) || !dataset.startsWith('searchQuer'));
    return (possible.length > 0 ? possible : uses).map((use) => ({
      ...use,
      toFact: onlyOf(surface, table, use.toFact),
      table,
      surface,
      period,
      filter,
      basis: filter ? 'filtered' : use.isSummed ? 'summed' : 'whole',
      notes: [...notes, ...notesInWordsOf([surface], use.notes ?? [])],
      covers: capped.length > 0 ? [] : quietDays(table, period),
    }));
  });
}
