import { figureTypes, type Columns, type Field } from '../fields';
import { means } from '../languages/vocabulary';

/** One set of figures: a whole table, or one period of a comparison. */
export interface Block {
  columns: Columns;
  label?: string;
  /** Where only some of the table's rows are its own: the column that tells, and the test. */
  rows?: { column: number; keeps: (cells: string[]) => boolean };
}

/** The first column of each name wins. Null where a count stands twice, as either could be the wrong one. */
export function columnsOf(named: (Field | null | undefined)[]): Columns | null {
  const columns: Columns = {};
  for (const [index, field] of named.entries()) {
    if (!field) continue;
    if (columns[field] === undefined) columns[field] = index;
    else if (['clicks', 'impressions', 'views', 'sessions'].includes(field)) return null;
  }
  return columns;
}

/**
 * A GA4 pivot repeats its figures under each segment or value named in the row above. All users, or else the total,
 * stands for the site; any other choice is a filter.
 */
export function pivotBlock(named: (Field | undefined)[], above: string[]): { columns: Columns; filter: string } | null {
  const isFigure = (field: Field | undefined): boolean => field !== undefined && field in figureTypes;
  const isBySegment = above.some((cell) => means('segment', cell));
  if (!isBySegment && columnsOf(named)) return null;
  const labelAt = (index: number): string =>
    above
      .slice(0, index + 1)
      .findLast((cell) => cell.trim())
      ?.trim() ?? '';
  const labels = [...new Set(named.flatMap((field, index) => (isFigure(field) ? [labelAt(index)] : [])))];
  const allUsers = labels.find((label) => means('allUsers', label));
  const total = labels.find((label) => means('total', label));
  const chosen = allUsers ?? total ?? labels[0];
  const columns = columnsOf(
    named.map((field, index) => (!isFigure(field) || labelAt(index) === chosen ? field : null)),
  );
  if (!columns || !chosen) return null;
  const included = total ? labels.filter((label) => label !== total) : [chosen];
  return { columns, filter: allUsers || (total && !isBySegment) ? '' : included.join(', ') };
}
