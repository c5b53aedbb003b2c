import { figureTypes, type Columns, type Field } from '../fields';
import { fieldNamed, means } from '../languages/vocabulary';
import { previousPeriod, yearBefore } from '../languages/words';

/** One set of figures: a whole table, or one period of a comparison. */
export interface Block {
  columns: Columns;
  label?: string;
}

const SEARCH_FIGURES: (Field | undefined)[] = ['clicks', 'impressions', 'ctr', 'position'];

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

/** Splits `Last 7 days Clicks` into its period and its figure, in whichever order the language puts them. */
function splitLabelled(name: string): { label: string; field: Field } | null {
  const words = name.trim().split(/\s+/, 30);
  for (let cut = 1; cut < words.length; cut++) {
    const [left, right] = [words.slice(0, cut).join(' '), words.slice(cut).join(' ')];
    for (const [figure, label] of [
      [right, left],
      [left, right],
    ] as const) {
      const field = /\d/.test(figure) ? undefined : fieldNamed(figure);
      if (field && SEARCH_FIGURES.includes(field)) return { label, field };
    }
  }
  return null;
}

/** A Search Console comparison: each figure twice, the current period first. */
export function comparisonBlocks(header: string[]): Block[] | null {
  const named = header.map((name) => fieldNamed(name));
  if (named.includes('clicks')) return null;
  const keys = columnsOf(named);
  const byLabel = new Map<string, Required<Block>>();
  for (const [index, name] of header.entries()) {
    const split = named[index] ? null : splitLabelled(name);
    if (!split) continue;
    const block = byLabel.get(split.label.toLowerCase()) ?? { label: split.label, columns: { ...keys } };
    block.columns[split.field] ??= index;
    byLabel.set(split.label.toLowerCase(), block);
  }
  const periods = [...byLabel.values()].filter(({ label }) => !/diff|change|[%Δ]/i.test(label));
  const blocks = periods.filter(({ columns }) => columns.clicks !== undefined);
  const isEarlier = ({ label }: Required<Block>): number =>
    Number(previousPeriod.test(label) || yearBefore.test(label));
  return blocks.length === 2 ? blocks.sort((a, b) => isEarlier(a) - isEarlier(b)) : null;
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
