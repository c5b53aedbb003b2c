import { fault } from '../faults';
import { figureFields, type Field } from '../fields';
import { commonest } from '../files/dialect';
import { fieldNamed } from '../languages/vocabulary';
import type { Line } from '../types';
import { isNumeric } from '../values/numbers';
import { columnsOf } from './by-name';
import { bareListField } from './by-shape';
import { filledCount, isComment, isEmpty, trimmedCells } from './cells';
import { readPreamble, type Preamble } from './preamble';
import { layoutOf, recognise, type Candidate, type Layout } from './recognise';

/** Everything above a table's first row. */
export interface Head {
  /** Null for a table that was not recognised. */
  layout: Layout | null;
  header: string[];
  /** The header's cells, empty ones included. */
  width: number;
  /** The number of the last line that is not data. */
  lastLine: number;
  preamble: Preamble | null;
  sample: string[][];
}

const MAX_TITLE_ROWS = 25;

const SERIAL_DATE = /^4\d{4}$/;

/** A rank tracker heads columns with dates, which a workbook holds as numbers. */
function isFigures({ cells }: Line): boolean {
  const numbers = cells.filter(isNumeric);
  if (numbers.length < 2) return false;
  return !numbers.every((cell) => SERIAL_DATE.test(cell)) || cells.filter((cell) => fieldNamed(cell)).length < 2;
}

function candidateAt(lines: Line[], index: number, isFromGa4: boolean): Candidate {
  const sample = lines.slice(index + 1).map(({ cells }) => cells);
  return { header: trimmedCells(lines[index]!.cells), above: lines[index - 1]?.cells ?? [], sample, isFromGa4 };
}

/** A title may hold a known word too, so a header has to be about as wide as the rows under it. */
function findHeader(lines: Line[], usualWidth: number, isFromGa4: boolean): { index: number; layout: Layout } | null {
  let narrow = null;
  for (const [index, line] of lines.slice(0, MAX_TITLE_ROWS).entries()) {
    if (isFigures(line)) {
      if (filledCount(line.cells) >= usualWidth) break;
      continue;
    }
    const width = filledCount(line.cells);
    // In a list of one column, "keyword" further down is a keyword, unless a title and a gap stand above it.
    const opensList = usualWidth === 1 && (index === 0 || (index < 4 && line.number > lines[index - 1]!.number + 1));
    const layout = width > 1 || opensList ? recognise(candidateAt(lines, index, isFromGa4)) : null;
    if (layout && width >= usualWidth) return { index, layout };
    if (layout) narrow ??= { index, layout };
    if (isFromGa4 && index === 3) break;
  }
  return narrow;
}

function listLayout(lines: Line[]): { index: number; layout: Layout } | null {
  const column = lines[0]!.cells.findIndex((cell) => cell.trim());
  const values = lines.map(({ cells }) => cells[column]?.trim() ?? '');
  const hasHeader = fieldNamed(values[0]!) === 'page';
  const field = bareListField(values.slice(hasHeader ? 1 : 0));
  if (!field) return null;
  return {
    index: hasHeader ? 0 : -1,
    layout: { kind: field === 'page' ? 'pages' : 'keywords', blocks: [{ columns: { [field]: column } }] },
  };
}

function mappedLayout(line: Line, mapping: (Field | null)[], file: string): { layout: Layout; isHeader: boolean } {
  const place = { file, row: line.number };
  if (mapping.findLastIndex(Boolean) >= line.cells.length) {
    throw fault(place, `${mapping.length} columns were named, but the table has ${line.cells.length}.`);
  }
  const named = mapping.filter(Boolean);
  if (new Set(named).size < named.length) throw fault(place, 'two columns were given the same meaning.');
  const columns = columnsOf(mapping)!;
  const layout =
    layoutOf([{ columns }]) ?? (columns.page === undefined ? null : { kind: 'pages' as const, blocks: [{ columns }] });
  if (!layout) {
    throw fault(
      place,
      'these columns make no table. Name a date, page or query with its clicks, views or sessions, or a keyword.',
    );
  }
  return { layout, isHeader: !figureFields.some((field) => isNumeric(line.cells[columns[field] ?? -1] ?? '')) };
}

/** The first table in some upcoming lines, which end before the next GA4 table. Null where there are only remarks. */
export function findHead(upcoming: Line[], file: string, mapping?: (Field | null)[]): Head | null {
  const filled = upcoming.filter((line) => !isEmpty(line) && !/^sep=/i.test(line.cells[0] ?? ''));
  const start = filled.findIndex((line) => !isComment(line));
  if (start < 0) return null;
  const isNextPreamble = (index: number): boolean =>
    index > start && isFigures(filled[index - 1]!) && isComment(filled[index]!);
  const firstPreamble = readPreamble(filled.slice(0, start));
  const end = filled.findIndex((line, index) =>
    firstPreamble ? index > start && isComment(line) : isNextPreamble(index),
  );
  const section = filled.slice(0, end < 0 ? undefined : end);
  const preamble = firstPreamble ?? readPreamble(section.filter(isComment));
  const lines = section.filter((line) => !isComment(line));

  const usualWidth = commonest(lines.map(({ cells }) => filledCount(cells)));
  const isFromGa4 = preamble !== null;
  const found = findHeader(lines, usualWidth, isFromGa4) ?? (usualWidth === 1 && !isFromGa4 ? listLayout(lines) : null);
  let index = found?.index ?? lines.findIndex(({ cells }) => filledCount(cells) >= usualWidth);
  // A header may leave a column unnamed, as scripts do with their row numbers.
  const above = lines[index - 1];
  const mayBeHeader =
    above && (isFromGa4 || (!isFigures(above) && filledCount(above.cells) >= Math.max(usualWidth - 1, 2)));
  if (!found && mayBeHeader && isFigures(lines[index]!)) index--;
  let layout = found?.layout ?? null;
  if (mapping) {
    const mapped = mappedLayout(lines[Math.max(index, 0)]!, mapping, file);
    layout = mapped.layout;
    if (!mapped.isHeader) return headless(lines.slice(Math.max(index, 0)), layout, preamble);
  }
  if (index < 0) return headless(lines, layout, preamble);
  const { header, sample } = candidateAt(lines, index, isFromGa4);
  return { layout, header, width: lines[index]!.cells.length, lastLine: lines[index]!.number, preamble, sample };
}

function headless(lines: Line[], layout: Layout | null, preamble: Preamble | null): Head {
  const sample = lines.map(({ cells }) => cells);
  const width = Math.max(...sample.map((cells) => cells.length));
  return { layout, header: [], width, lastLine: lines[0]!.number - 1, preamble, sample };
}
