import { plural } from '@/lib/analysis/format';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { SiteScope } from '@/lib/analysis/site-scope';
import { AppError } from '@/lib/platform/errors';
import { ask, excerpt } from '@/lib/data/reader/faults';
import { factsOf } from '@/lib/data/reader/inspect-files';
import { isSearchKind } from '@/lib/data/reader/layout/kind';
import { surfacesOf } from '@/lib/data/reader/row-surfaces';
import { inWordsOf } from '@/lib/analysis/surface-names';
import type { Reading, Skipped, Table } from '@/lib/data/reader/types';
import type { Answers } from '../answers';
import type { ImportedTable, ImportSummary } from '../import-view';
import { analyticsUses } from './analytics-uses';
import { toWrites, unknownLabels } from './caveats';
import { checkDomain } from './check-domain';
import { dated, describeIndexing, hostsOf, usableIndexing, type DatedIndexing } from './indexing-uses';
import { joinShards } from './join-shards';
import { rankWrites, type Ranking } from './rank-writes';
import { searchUses } from './search-uses';
import { segmentUses } from './segment-uses';
import { borrowsDates, periodsOf } from './table-periods';
import type { Verdict, Write } from './write';

export interface Plan {
  writes: Write[];
  /** Keyword lists and page inventories. */
  lists: Table[];
  indexing: DatedIndexing[];
  summary: ImportSummary;
}

const isList = ({ kind }: Table): boolean => kind === 'keywords' || kind === 'pages';

function verdictOn(table: Table, tables: Table[]): Verdict {
  if (table.kind === 'searchFilters') return 'It holds the settings of the export, which were applied to its tables.';
  if (table.rowCount === 0) return 'It has no rows.';
  if (isList(table)) return [];
  if (borrowsDates(table, tables)) return 'The compared period has no dates of its own in this chart.';
  if (surfacesOf(table).length === 0)
    return `It is about ${unknownLabels(table)}. Pagetide keeps figures of Google and Bing.`;
  const verdict = isSearchKind(table.kind) ? searchUses(table) : analyticsUses(table);
  return typeof verdict === 'string'
    ? inWordsOf([table.surface], verdict)
    : [...verdict, ...segmentUses(table, verdict)];
}

/** Several tables of one file are told apart by their first columns. */
function skippedTable(table: Table, tables: Table[], reason: string): Skipped {
  const isAlone = tables.every((other) => other === table || other.file !== table.file);
  const name = table.comparison?.label ?? excerpt(table.preview.header.slice(0, 2).join(', '), 80);
  return { file: table.file, reason: isAlone ? reason : `${name}: ${reason}` };
}

function nothingToImport({ tables, unknown }: Reading, skipped: Skipped[]): AppError {
  // A GA4 report in an unknown language has its dates, and lacks only the meaning of its columns.
  const isUnexplained = ({ kind, rowCount, totals }: Table): boolean =>
    kind === 'analyticsOther' && rowCount > 0 && Object.keys(totals).length === 0 && tables.length <= 2;
  const { file, preview } = unknown.find((table) => table.preview.rows.length > 0) ?? tables.find(isUnexplained) ?? {};
  if (file && preview) {
    const message = `${file} matches no export that Pagetide knows. Its columns are: ${excerpt(preview.header.join(', '), 200)}. Say which column is which.`;
    return ask({ type: 'columns', file, preview }, message);
  }
  // The parts of one report share their reason.
  const byReason = [...Map.groupBy(skipped, ({ reason }) => reason)].slice(0, 3);
  const causes = byReason.map(([reason, [first, ...others]]) => {
    const more = others.length > 0 ? ` and ${plural(others.length, 'more table')}` : '';
    return `${first!.file}${more}: ${reason}`;
  });
  return new AppError('bad_input', `Nothing could be imported. ${causes.join(' ')}`, { skipped });
}

function describe(table: Table, period: Period | undefined, { kept, overlapped }: Ranking): ImportedTable {
  const own = kept.filter((write) => write.table === table);
  const overlaps = own
    .flatMap((write) => overlapped.get(write) ?? [])
    .map((later): Note => ({
      code: 'overlap',
      message: `${table.file} shares days with ${later.table.file}. The two are never added: one of them answers for each day.`,
    }));
  const facts = factsOf(table);
  return {
    ...facts,
    ...period,
    storedAs: isList(table) ? [table.kind] : [...new Set(own.map(({ dataset }) => dataset))],
    notes: distinctNotes([...(facts.notes ?? []), ...own.flatMap(({ notes }) => notes), ...overlaps]),
  };
}

/** Decides what to store from what was read. Throws a question where only the user can decide. */
export function planImport(reading: Reading, scope: SiteScope, answers: Answers): Plan {
  const tables = joinShards(reading.tables);
  const skipped = [
    ...reading.unknown.map(({ file, reason }) => ({
      file,
      reason: `${reason} Import it alone to say which column is which.`,
    })),
    ...reading.skipped,
  ];
  const usable = new Map(
    tables.flatMap((table) => {
      const verdict = verdictOn(table, tables);
      if (typeof verdict !== 'string') return [[table, verdict] as const];
      skipped.push(skippedTable(table, tables, verdict));
      return [];
    }),
  );
  const exports = usableIndexing(reading.indexing ?? [], skipped);
  if (usable.size + exports.length === 0) throw nothingToImport(reading, skipped);
  if (!answers.allowOtherDomain) checkDomain([...usable.keys(), ...exports.map(hostsOf)], scope);

  const periods = periodsOf(
    [...usable.keys()].filter((table) => !isList(table)),
    answers,
  );
  const ranking = rankWrites([...periods].flatMap(([table, period]) => toWrites(table, period, usable.get(table)!)));
  const described = [...usable.keys()].flatMap((table) => {
    const entry = describe(table, periods.get(table), ranking);
    if (entry.storedAs.length > 0) return [entry];
    const richer = [...ranking.outranked].find(([write]) => write.table === table)![1];
    const reason = `${richer.table.file} has the same kind of figures for these dates, and the two are never added.`;
    skipped.push(skippedTable(table, tables, reason));
    return [];
  });
  return {
    writes: ranking.kept,
    lists: [...usable.keys()].filter(isList),
    indexing: exports.map((found) => dated(found, answers)),
    summary: { tables: [...described, ...exports.flatMap(describeIndexing)], skipped },
  };
}
