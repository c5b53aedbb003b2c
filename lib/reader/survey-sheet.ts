import { describeTable, previewOf, type Section } from './describe-table';
import { quoted } from './faults';
import { fold } from './languages/vocabulary';
import { isAddress } from './layout/by-shape';
import { filledCount, isComment, isEmpty, trimmedCells } from './layout/cells';
import { findHead, type Head } from './layout/find-head';
import { isTrafficKind } from './layout/kind';
import type { Layout } from './layout/recognise';
import type { Limit } from './limits';
import { LineCursor } from './line-cursor';
import { TableSurvey } from './table-survey';
import type { Line, Reading, ReadOptions, Sheet, Table } from './types';
import { isDate } from './values/dates';
import { isNumeric } from './values/numbers';

export interface SurveyContext {
  options: ReadOptions;
  spend: (limit: Limit, amount: number) => void;
  onBytes: (count: number) => void;
}

/** How many rows are looked at to recognise a table and the style of its numbers. */
const LOOKAHEAD = 300;
const otherGa4Table: Layout = { kind: 'analyticsOther', blocks: [{ columns: {} }] };

function repeatsHeader({ cells }: Line, { header }: Head): boolean {
  const last = header.length - 1;
  // The cheap test first: this runs on every row.
  if (
    last < 1 ||
    cells[last]?.trim().length !== header[last]!.length ||
    cells[0]!.replace('\ufeff', '').trim().length !== header[0]!.length
  )
    return false;
  return trimmedCells(cells).map(fold).join() === header.map(fold).join();
}

/** A footnote, or the title of a next table: one cell of prose, set apart from the figures. */
function isRemark({ cells }: Line, { layout }: Head): boolean {
  const text = cells.join('').trim();
  return (
    layout !== null &&
    isTrafficKind(layout.kind) &&
    filledCount(cells) === 1 &&
    !isAddress(text) &&
    !isDate(text) &&
    !isNumeric(text)
  );
}

/** After a gap: whether the upcoming lines open another table, or go on with this one. */
function opensTable(upcoming: Line[], head: Head, file: string): boolean {
  const next = findHead(upcoming, file);
  const above = upcoming.filter((line) => next && line.number < next.lastLine && !isEmpty(line) && !isComment(line));
  if (!next || above.some(({ cells }) => cells.some(isNumeric))) return false;
  if (next.preamble) return isComment(upcoming[0]!) || above.length > 0;
  return next.layout !== null && next.header.length > 1 && (head.layout !== null || above.length <= 1);
}

/** Feeds a table's rows to its surveys, and stops before the next table. */
async function walkBody(
  cursor: LineCursor,
  section: Section,
  surveys: TableSurvey[],
  { spend }: SurveyContext,
): Promise<void> {
  const { head, sheet, interruptions } = section;
  let isAfterGap = false;
  while ((await cursor.peek(1)).length > 0) {
    let rows = 0;
    for (let line = cursor.current; line; cursor.advance(), line = cursor.current) {
      if (line.number <= head.lastLine) continue;
      if (isEmpty(line)) {
        spend('emptyRows', 1);
        isAfterGap = true;
        continue;
      }
      const isNote = isComment(line) && (head.header.length > 1 || isAfterGap);
      const mayOpenTable = isNote || (isAfterGap && head.header.length > 1 && !line.cells.some(isNumeric));
      if (mayOpenTable && opensTable(await cursor.peek(40), head, sheet.name)) return spend('rows', rows);
      if (isNote || repeatsHeader(line, head) || (isAfterGap && isRemark(line, head))) interruptions.add(line.number);
      else {
        for (const survey of surveys) survey.add(line);
        isAfterGap = false;
      }
      rows++;
      section.lastLine = line.number;
    }
    spend('rows', rows);
  }
}

async function skipEmptyLines(cursor: LineCursor, { spend }: SurveyContext): Promise<boolean> {
  while ((await cursor.peek(1)).length > 0) {
    if (!isEmpty(cursor.current!)) return true;
    spend('emptyRows', 1);
    cursor.advance();
  }
  return false;
}

/** In a snapshot, the line above the dates titles one card. An audience would stand above different tables. */
function dropCardTitles(tables: Table[]): void {
  const shapes = (some: Table[]): number => new Set(some.map(({ preview }) => preview.header.join())).size;
  if (shapes(tables) < 3) return;
  for (const titled of Map.groupBy(tables, ({ filter }) => filter).values()) {
    if (shapes(titled) === 1) for (const table of titled) table.filter = '';
  }
}

/** One pass over a sheet: finds its tables, checks every row, and adds what it learns to the reading. */
export async function surveySheet(sheet: Sheet, reading: Reading, context: SurveyContext): Promise<void> {
  const { columns = {}, dateOrder } = context.options;
  const mapping = Object.hasOwn(columns, sheet.name) ? columns[sheet.name] : undefined;
  const cursor = new LineCursor(sheet.lines(context.onBytes));
  const earlierTables = reading.tables.length;
  let hasTable = false;
  try {
    while (await skipEmptyLines(cursor, context)) {
      context.spend('tables', 1);
      const upcoming = await cursor.peek(LOOKAHEAD);
      const head = findHead(upcoming, sheet.name, mapping);
      if (!head) {
        upcoming.forEach(() => cursor.advance());
        continue;
      }
      hasTable = true;
      const layout = head.layout ?? (head.preamble && otherGa4Table);
      const surveys = layout?.blocks.map((block) => new TableSurvey(sheet, head, layout, block)) ?? [];
      const section: Section = { sheet, head, lastLine: head.lastLine, interruptions: new Set() };
      await walkBody(cursor, section, surveys, context);
      if (layout) reading.tables.push(...surveys.map((survey) => describeTable(section, layout, survey, dateOrder)));
      else {
        const reason = `Its columns (${quoted(head.header.join(', '))}) match no export that Pagetide knows.`;
        reading.unknown.push({ file: sheet.name, container: sheet.container, reason, preview: previewOf(head) });
      }
    }
  } finally {
    await cursor.close();
  }
  dropCardTitles(reading.tables.slice(earlierTables));
  if (!hasTable) reading.skipped.push({ file: sheet.name, reason: 'It is empty.' });
}
