import type { Section } from './describe-table';
import { fieldNamed, fold } from './languages/vocabulary';
import { isAddress } from './layout/by-shape';
import { filledCount, isComment, isEmpty, trimmedCells } from './layout/cells';
import { findHead, type Head } from './layout/find-head';
import { isTrafficKind } from './layout/kind';
import type { Spend } from './limits';
import type { LineCursor } from './line-cursor';
import type { TableSurvey } from './table-survey';
import type { Line } from './types';
import { isDate } from './values/dates';
import { isNumeric } from './values/numbers';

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

/** Among the rows, a query or a title may begin with "# " too. It has its figures beside it. */
function isNoteLine(line: Line, { header, preamble }: Head, isAfterGap: boolean): boolean {
  if (!isComment(line)) return false;
  return isAfterGap && preamble ? true : (header.length > 1 || isAfterGap) && !line.cells.some(isNumeric);
}

/** Universal Analytics sets its chart under the table, in fewer columns and with no `#` lines of its own. */
function headsChart({ cells }: Line, { header, preamble }: Head): boolean {
  const width = trimmedCells(cells).length;
  return (
    Boolean(preamble?.isExploration) &&
    width > 1 &&
    filledCount(cells) === width &&
    width < header.length &&
    !cells.some(isNumeric)
  );
}

function mayBeHead(line: Line): boolean {
  return isComment(line) || line.cells.filter((cell) => fieldNamed(cell)).length > 1;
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
export async function walkBody(
  cursor: LineCursor,
  section: Section,
  surveys: TableSurvey[],
  spend: Spend,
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
      const isNote = isNoteLine(line, head, isAfterGap);
      if (isAfterGap && !isNote && headsChart(line, head)) return spend('rows', rows);
      if (isNote || (isAfterGap && head.header.length > 1 && !line.cells.some(isNumeric))) {
        if (isNote || (await cursor.peek(4)).some(mayBeHead)) {
          spend('remarks', 1);
          if (opensTable(await cursor.peek(40), head, sheet.name)) return spend('rows', rows);
        }
      }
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
