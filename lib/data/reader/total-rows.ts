import { namingColumns, timeColumn, type Columns } from './fields';
import { means } from './languages/vocabulary';
import type { Head } from './layout/find-head';
import type { Figures, Line, TableKind, Totals } from './types';

/**
 * A `doubtful` or `unlabelled` row is a total only if its figures say so: people do search for "total", GA4 has rows
 * without a name, and a total may be labelled in any language.
 */
export type Role = 'data' | 'total' | 'doubtful' | 'unlabelled' | 'ignored';

const LONGEST_LABEL = 16;
const SPEAKS_OF_ALL = /^\(?(?:alle?|overall|tou[st]|toutes|tod[oa]s|tutt[ie])\b|total|gesamt|^すべて|^全/i;

/** Tells total rows and rows of units from data. It runs on every row, so most are passed at their first key. */
export function roleFinder(head: Head, kind: TableKind, columns: Columns): (line: Line, isFirst: boolean) => Role {
  const time = timeColumn(columns);
  const listKey = kind === 'keywords' ? columns.query : kind === 'pages' ? columns.page : undefined;
  const keys = (listKey === undefined ? [time, ...namingColumns(columns)] : [listKey]).filter(
    (index) => index !== undefined,
  );
  const isLabel = (text: string): boolean =>
    text.length <= LONGEST_LABEL && !/\d|\//.test(text) && means('total', text);
  const address = columns.page ?? columns.landingPage;
  const isOutOfPlace = (index: number, text: string, isFirst: boolean): boolean => {
    if (index === time) return !/\d/.test(text);
    if (index === address) return !/[/(]/.test(text) || /^total\b/i.test(text);
    if (!isFirst) return false;
    if (index !== columns.query) return SPEAKS_OF_ALL.test(text);
    // Google gives queries in lower case.
    return kind === 'searchQueries' && text !== text.toLowerCase();
  };

  return ({ cells }, isFirst) => {
    // An exploration labels its total in an extra last cell.
    const endLabel = isFirst && head.header.length > 0 ? cells.slice(head.header.length).join('').trim() : '';
    if (endLabel && isLabel(endLabel)) return 'total';
    let label = '';
    for (const index of keys) {
      const text = cells[index]?.trim();
      if (!text || text === '-' || text === '--' || text === '—') continue;
      if (!isLabel(text)) return isOutOfPlace(index, text, isFirst) ? 'doubtful' : 'data';
      label = text;
    }
    const hasFigures = cells.some((cell) => /\d/.test(cell));
    const isExploration = head.preamble?.isExploration ?? false;
    if (isFirst && hasFigures && isExploration && (endLabel || time !== undefined)) return 'total';
    if (keys.length === 0) {
      if (kind === 'searchFilters' || kind === 'analyticsOther') return 'data';
      return !hasFigures ? 'ignored' : cells.some((cell) => isLabel(cell.trim())) ? 'total' : 'data';
    }
    if (!label) return !hasFigures || listKey !== undefined ? 'ignored' : 'unlabelled';
    const isFreeText =
      columns.query !== undefined && time === undefined && (kind === 'keywords' || columns.page === undefined);
    if (!isFreeText) return 'total';
    return kind !== 'keywords' && label !== label.toLowerCase() ? 'total' : 'doubtful';
  };
}

/** GA4 estimates each figure by itself, so its total may be a little off the sum of its rows. */
const ESTIMATE_MARGIN = 0.03;

export interface Suspect {
  figures: Figures;
  isUnlabelled: boolean;
  /** No row of data could outweigh all the others where it stands, as at the end of a ranked table. */
  mayExceed: boolean;
}

/** Whether a row is the total of the others, given the sums of them all with itself included. */
export function isTotalOf({ figures, isUnlabelled, mayExceed }: Suspect, all: Totals): boolean {
  const pairs = Object.entries(all).flatMap(([name, sum]) => {
    const own = figures[name as keyof Totals];
    return typeof own === 'number' ? { own, rest: sum - own } : [];
  });
  if (!pairs.some(({ own }) => own > 0)) return false;
  if (!isUnlabelled) return pairs.every(({ own, rest }) => own === rest);
  // An export of the top rows comes with the total of all.
  return pairs.every(({ own, rest }) => Math.abs(own - rest) <= rest * ESTIMATE_MARGIN || (mayExceed && own > rest));
}
