import { keyFields, timeColumn, type Columns } from './fields';
import { means } from './languages/vocabulary';
import type { Head } from './layout/find-head';
import type { Line, TableKind } from './types';

/** `doubtful` is a total only if its figures are the sum of the other rows: people do search for "total". */
export type Role = 'data' | 'total' | 'doubtful' | 'ignored';

const LONGEST_LABEL = 16;

/** Tells total rows and rows of units from data. It runs on every row, so most are passed at their first key. */
export function roleFinder(head: Head, kind: TableKind, columns: Columns): (line: Line, isFirst: boolean) => Role {
  const time = timeColumn(columns);
  const listKey = kind === 'keywords' ? columns.query : kind === 'pages' ? columns.page : undefined;
  const keys = (listKey === undefined ? [time, ...keyFields.map((field) => columns[field])] : [listKey]).filter(
    (index) => index !== undefined,
  );
  const isLabel = (text: string): boolean =>
    text.length <= LONGEST_LABEL && !/\d|\//.test(text) && means('total', text);

  return ({ cells }, isFirst) => {
    // An exploration labels its total in an extra last cell.
    const endLabel = isFirst && head.header.length > 0 ? cells.slice(head.header.length).join('').trim() : '';
    if (endLabel && isLabel(endLabel)) return 'total';
    let label = '';
    for (const index of keys) {
      const text = cells[index]?.trim();
      if (!text || text === '-') continue;
      if (!isLabel(text)) return 'data';
      label = text;
    }
    const hasFigures = cells.some((cell) => /\d/.test(cell));
    const isExploration = head.preamble?.isExploration ?? false;
    if (isFirst && hasFigures && isExploration && (endLabel || time !== undefined)) return 'total';
    if (keys.length === 0) {
      if (kind === 'searchFilters' || kind === 'analyticsOther') return 'data';
      return !hasFigures ? 'ignored' : cells.some((cell) => isLabel(cell.trim())) ? 'total' : 'data';
    }
    if (!label) return !hasFigures || listKey !== undefined ? 'ignored' : 'doubtful';
    const isFreeText =
      columns.query !== undefined && time === undefined && (kind === 'keywords' || columns.page === undefined);
    if (!isFreeText) return 'total';
    // Google gives queries in lower case.
    return kind !== 'keywords' && label !== label.toLowerCase() ? 'total' : 'doubtful';
  };
}
