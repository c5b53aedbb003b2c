import { listOf } from '@/lib/analysis/format';
import { addDays, daysEnding, lengthInDays, overlaps, type Period } from '@/lib/analysis/periods';
import { AppError } from '@/lib/platform/errors';
import { ask, quoted } from '@/lib/data/reader/faults';
import { previousPeriod, yearBefore } from '@/lib/data/reader/languages/words';
import type { Table } from '@/lib/data/reader/types';
import type { Answers } from '../answers';

function given(start?: string, end?: string): Period | null {
  return start && end ? { start, end } : null;
}

function currentTwin(table: Table, tables: Table[]): Table | undefined {
  return tables.find(
    ({ file, kind, comparison }) => file === table.file && kind === table.kind && comparison?.isCurrent,
  );
}

function comparedPeriod(table: Table, current: Period | null, answers: Answers): Period {
  const label = table.comparison!.label;
  const answered = given(answers.compareStart, answers.compareEnd);
  if (answered) return answered;
  if (current && previousPeriod.test(label) && !yearBefore.test(label)) {
    return daysEnding(addDays(current.start, -1), lengthInDays(current));
  }
  throw ask(
    { type: 'comparisonDates', file: table.file, label },
    `${table.file} does not say which dates ${quoted(label)} stands for. Give them as compareStart and compareEnd.`,
  );
}

function checkNamedLength({ file, comparison }: Table, period: Period): void {
  const [, days] = /(\d+)\s*(?:days|Tage|d[ií]as|jours|giorni|dagen|dni|日間|天)/i.exec(comparison?.label ?? '') ?? [];
  if (days && Number(days) !== lengthInDays(period)) {
    throw new AppError(
      'bad_input',
      `${file} says ${quoted(comparison!.label)}, but the dates given span ${lengthInDays(period)} days. Import it again with the dates of those ${days}.`,
    );
  }
}

/** Each table's own dates, else the ones given. Asks where there are neither. */
export function periodsOf(tables: Table[], answers: Answers): Map<Table, Period> {
  const isCompared = ({ comparison }: Table): boolean => comparison?.isCurrent === false;
  const ownOrGiven = (table?: Table): Period | null => table?.period ?? given(answers.start, answers.end);
  const files = [
    ...new Set(tables.filter((table) => !isCompared(table) && !ownOrGiven(table)).map(({ file }) => file)),
  ];
  if (files.length > 0) {
    throw ask(
      { type: 'dates', files },
      `${listOf(files)} ${files.length > 1 ? 'name' : 'names'} no dates. Give the start and end of the period, or send the whole export with its chart.`,
    );
  }
  for (const table of tables) if (!table.period && !isCompared(table)) checkNamedLength(table, ownOrGiven(table)!);
  return new Map(
    tables.map((table) => [
      table,
      isCompared(table)
        ? (table.period ?? comparedPeriod(table, ownOrGiven(currentTwin(table, tables)), answers))
        : ownOrGiven(table)!,
    ]),
  );
}

/** A comparison that sets two periods side by side under one date column gives only the first its true dates. */
export function borrowsDates(table: Table, tables: Table[]): boolean {
  const current = table.comparison?.isCurrent === false && table.grain ? currentTwin(table, tables) : undefined;
  return Boolean(current?.period && table.period && overlaps(current.period, table.period));
}
