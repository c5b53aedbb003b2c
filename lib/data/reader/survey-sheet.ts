import { AppError } from '@/lib/platform/errors';
import { describeTable, previewOf, type Section } from './describe-table';
import { hasAny } from './fields';
import { ask, questionOf, quoted } from './faults';
import { isEmpty } from './layout/cells';
import { findHead, type Head } from './layout/find-head';
import type { Layout } from './layout/recognise';
import { unusedByHeader } from './layout/unused-reports';
import type { Spend } from './limits';
import { LineCursor } from './line-cursor';
import { TableSurvey } from './table-survey';
import { shareProvider } from './tell-surfaces';
import type { Line, Reading, ReadOptions, Sheet, Table } from './types';
import { walkBody } from './walk-body';

export interface SurveyContext {
  options: ReadOptions;
  spend: Spend;
  onBytes: (count: number) => void;
  /** By container: why a report in it was not read. */
  unusedReports: Map<string, string>;
}

/** How many rows are looked at to recognise a table and the style of its numbers. */
const LOOKAHEAD = 300;
const otherGa4Table: Layout = { kind: 'analyticsOther', blocks: [{ columns: {} }] };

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

/** Crawls, visits and keyword volumes are read whatever other columns have been joined to them. */
function whyUnused({ layout, header, sample, preamble }: Head): string | undefined {
  const { columns = {} } = layout?.blocks[0] ?? {};
  const isOfUse =
    layout && hasAny(columns, 'views', 'sessions', 'volume', 'h1', 'metaDescription', 'wordCount', 'title');
  if (preamble || isOfUse) return undefined;
  const names = header.length > 0 ? header : (sample[0] ?? []);
  return unusedByHeader(names, Boolean(layout) && hasAny(columns, 'clicks'));
}

/** Where the user named the columns, a fault is most likely a column named wrongly. */
function askAgain(error: unknown, upcoming: Line[], file: string): unknown {
  if (!(error instanceof AppError) || error.code !== 'bad_input' || questionOf(error)) return error;
  const head = findHead(upcoming, file);
  return head ? ask({ type: 'columns', file, preview: previewOf(head), problem: error.message }, error.message) : error;
}

/** One pass over a sheet: finds its tables, checks every row, and adds what it learns to the reading. */
export async function surveySheet(sheet: Sheet, reading: Reading, context: SurveyContext): Promise<void> {
  const { options } = context;
  const { columns = {} } = options;
  const mapping = Object.hasOwn(columns, sheet.name) ? columns[sheet.name] : undefined;
  const cursor = new LineCursor(sheet.lines(context.onBytes));
  const earlierTables = reading.tables.length;
  let hasTable = false;
  let upcoming: Line[] = [];
  try {
    while (await skipEmptyLines(cursor, context)) {
      context.spend('tables', 1);
      upcoming = await cursor.peek(LOOKAHEAD);
      const head = findHead(upcoming, sheet.name, mapping);
      if (!head) {
        upcoming.forEach(() => cursor.advance());
        continue;
      }
      hasTable = true;
      const unused = mapping ? undefined : whyUnused(head);
      const layout = unused ? null : (head.layout ?? (head.preamble && otherGa4Table));
      const surveys = layout?.blocks.map((block) => new TableSurvey(sheet, head, layout, block)) ?? [];
      const section: Section = { sheet, head, lastLine: head.lastLine, interruptions: new Set() };
      await walkBody(cursor, section, surveys, context.spend);
      if (layout) reading.tables.push(...surveys.map((survey) => describeTable(section, layout, survey, options)));
      else if (unused) {
        reading.skipped.push({ file: sheet.name, reason: unused });
        context.unusedReports.set(sheet.container, unused);
      } else {
        const reason = `Its columns (${quoted(head.header.join(', '))}) match no export that Pagetide knows.`;
        reading.unknown.push({ file: sheet.name, container: sheet.container, reason, preview: previewOf(head) });
      }
    }
  } catch (error) {
    throw mapping ? askAgain(error, upcoming, sheet.name) : error;
  } finally {
    await cursor.close();
  }
  dropCardTitles(reading.tables.slice(earlierTables));
  shareProvider(reading.tables.slice(earlierTables));
  if (!hasTable) reading.skipped.push({ file: sheet.name, reason: 'It is empty.' });
}
