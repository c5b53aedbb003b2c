import type { Columns } from '../fields';
import { means } from '../languages/vocabulary';
import { previousPeriod, yearBefore } from '../languages/words';
import type { Block } from './by-name';
import { columnSample } from './cells';
import { UNLABELLED } from './comparison';

// Some tables list every row again for each segment or period, with a column that says which. Such rows are never added.

const CURRENT_PERIOD = /^(?:current|this|recent|latest)(?:[ _]\w+)?$/i;

const isEarlier = (text: string): boolean => text.length < 25 && (previousPeriod.test(text) || yearBefore.test(text));

/** All users, or else the first segment, which is then a filter. */
export function segmentBlock(
  header: string[],
  sample: string[][],
  columns: Columns,
): { block: Block; filter: string } | null {
  const column = header.findIndex((name) => means('segment', name));
  const segments = columnSample(sample, column);
  const allUsers = segments.find((segment) => means('allUsers', segment));
  const chosen = allUsers ?? segments[0];
  if (!chosen) return null;
  const keeps = (cells: string[]): boolean => (cells[column]?.trim() || chosen) === chosen;
  return { block: { columns, rows: { column, keeps } }, filter: allUsers ? '' : chosen };
}

/** Two periods whose rows are marked "current" and "previous". */
export function periodBlocks(header: string[], sample: string[][], columns: Columns): Block[] | null {
  for (const column of header.keys()) {
    const marks = [...new Set(columnSample(sample, column))];
    if (marks.length === 0 || marks.length > 2 || column === columns.query) continue;
    const current = marks.find((mark) => CURRENT_PERIOD.test(mark));
    const earlier = marks.find((mark) => mark !== current && isEarlier(mark));
    if (!current || !marks.every((mark) => mark === current || mark === earlier)) continue;
    // The earlier rows may all lie below those that were looked at.
    if (!earlier && !/period|range/i.test(header[column]!)) continue;
    const isCurrent = (cells: string[]): boolean => cells[column]?.trim() === current;
    return [
      { label: UNLABELLED, columns, rows: { column, keeps: isCurrent } },
      { label: earlier ?? 'Previous', columns, rows: { column, keeps: (cells) => !isCurrent(cells) } },
    ];
  }
  return null;
}
