import { parseArgs } from 'node:util';
import { DASH, formatCount } from '@/lib/analysis/format';
import { OperatorError } from '@/lib/core/operator-error';
import { isKnownEncoding } from '@/lib/reader/files/encoding';
import { inspectFiles, type Inspection } from '@/lib/reader/inspect-files';

const FIGURES = ['clicks', 'impressions', 'views', 'sessions', 'volume'] as const;

function render({ tables, skipped }: Inspection): string {
  const figures = FIGURES.filter((name) => tables.some(({ totals }) => name in totals));
  const rows = tables.map(({ file, kind, start, end, rows: count, totals }) => [
    ...[kind, start ?? DASH, end ?? DASH],
    ...[count, ...figures.map((name) => totals[name] ?? null)].map(formatCount),
    file,
  ]);
  const grid = rows.length > 0 ? [['kind', 'start', 'end', 'rows', ...figures, 'file'], ...rows] : [];
  const pad = (cell: string, column: number, cells: string[]): string => {
    const width = Math.max(...grid.map((row) => row[column]!.length));
    return column === cells.length - 1 ? cell : column < 3 ? cell.padEnd(width) : cell.padStart(width);
  };
  const remarks = tables.flatMap(({ file, filter, notes = [] }) => [
    ...(filter ? [`${file} is filtered: ${filter}`] : []),
    ...notes.map(({ message }) => message),
  ]);
  const lines = grid.map((cells) => cells.map(pad).join('  '));
  return [...lines, ...new Set(remarks), ...skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}`)].join('\n');
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: 'boolean' }, 'date-order': { type: 'string' }, encoding: { type: 'string' } },
  });
  const { 'date-order': dateOrder, encoding } = values;
  if (positionals.length === 0) throw new OperatorError('Usage: pagetide inspect FILE… [--json]');
  if (dateOrder !== undefined && dateOrder !== 'dmy' && dateOrder !== 'mdy') {
    throw new OperatorError('--date-order must be dmy or mdy.');
  }
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    throw new OperatorError('--encoding must name a code page, such as windows-1252 or shift_jis.');
  }
  const files = positionals.map((path) => ({ name: path, path }));
  const inspection = await inspectFiles(files, { dateOrder, encoding });
  if (values.json) console.log(JSON.stringify(inspection, null, 2));
  if (inspection.tables.length === 0) throw new OperatorError(`No table was read.\n${render(inspection)}`);
  if (!values.json) console.log(render(inspection));
}
