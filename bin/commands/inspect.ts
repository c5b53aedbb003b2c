import { parseArgs } from 'node:util';
import { DASH, formatCount, listOf } from '@/lib/analysis/format';
import { surfaceName } from '@/lib/analysis/surface-names';
import { OperatorError } from '@/lib/platform/operator-error';
import { inspectFiles, type Inspection } from '@/lib/data/reader/inspect-files';
import { readFlags, readOptionsOf } from '../read-flags';
import { textTable } from '../text-table';

const FIGURES = ['clicks', 'impressions', 'views', 'sessions', 'volume'] as const;

function render({ tables, skipped }: Inspection): string {
  const figures = FIGURES.filter((name) => tables.some(({ totals }) => name in totals));
  const rows = tables.map(({ file, kind, start, end, rows: count, totals }) => [
    ...[kind, start ?? DASH, end ?? DASH],
    ...[count, ...figures.map((name) => totals[name] ?? null)].map(formatCount),
    file,
  ]);
  const grid = rows.length > 0 ? [['kind', 'start', 'end', 'rows', ...figures, 'file'], ...rows] : [];
  const remarks = tables.flatMap(({ file, filter, surfaces, notes = [] }) => [
    ...(surfaces ? [`${file} holds figures from ${listOf(surfaces.map(surfaceName))}.`] : []),
    ...(filter ? [`${file} is filtered: ${filter}`] : []),
    ...notes.map(({ message }) => message),
  ]);
  return [
    ...textTable(grid, 3),
    ...new Set(remarks),
    ...skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}`),
  ].join('\n');
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: readFlags,
  });
  if (positionals.length === 0) throw new OperatorError('Usage: pagetide inspect FILE… [--json]');
  const files = positionals.map((path) => ({ name: path, path }));
  const inspection = await inspectFiles(files, readOptionsOf(values));
  if (values.json) console.log(JSON.stringify(inspection, null, 2));
  if (inspection.tables.length === 0) throw new OperatorError(`No table was read.\n${render(inspection)}`);
  if (!values.json) console.log(render(inspection));
}
