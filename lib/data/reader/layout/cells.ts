import type { Line } from '../types';
import { isNumeric } from '../values/numbers';

export function filledCount(cells: string[]): number {
  return cells.reduce((count, cell) => count + (cell.trim() ? 1 : 0), 0);
}

/** Without the empty columns that spreadsheets leave at the end. */
export function trimmedCells(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1).map((cell) => cell.trim());
}

/** A code fence, left by copying from a chat, counts as an empty row too. */
export function isEmpty({ cells }: Line): boolean {
  for (const cell of cells)
    if (cell !== '' && cell.trim() !== '') return cell.startsWith('```') && filledCount(cells) === 1;
  return true;
}

/** GA4 writes `# text`. Ahrefs' `#` column and a query such as `#hashtag` are no comments. */
export function isComment({ cells }: Line): boolean {
  const first = cells[0] ?? '';
  if (!first.startsWith('#')) return false;
  if (first.trim() === '#') return filledCount(cells) === 1;
  return /^#[\s-]/.test(first) && cells.filter(isNumeric).length * 2 < filledCount(cells);
}

export function columnSample(sample: string[][], column: number): string[] {
  return sample.map((cells) => cells[column]?.trim() ?? '').filter(Boolean);
}

/** True where at least four in five values pass, which leaves room for a total row or a placeholder. */
export function mostly(values: string[], test: (value: string) => unknown): boolean {
  return values.length > 0 && values.filter(test).length >= 0.8 * values.length;
}
