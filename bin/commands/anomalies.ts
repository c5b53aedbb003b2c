import { parseArgs } from 'node:util';
import type { ExplainedAnomaly } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { formatCount } from '@/lib/analysis/format';
import { OperatorError } from '@/lib/platform/operator-error';
import { fileAnomalies } from '@/lib/traffic/diagnosis/file-anomalies';
import { readFlags, readOptionsOf } from '../read-flags';
import { textTable } from '../text-table';

function render(file: string, anomalies: ExplainedAnomaly[]): string {
  if (anomalies.length === 0) return `${file}\nNothing unusual.`;
  const rows = anomalies.map(({ metric, direction, start, end, actual, expected, isLasting, doubt }) => [
    ...[metric, isLasting ? `lasting ${direction}` : direction, start, end],
    ...[actual, expected].map(formatCount),
    doubt?.message ?? '',
  ]);
  return [file, ...textTable([['metric', 'event', 'start', 'end', 'actual', 'expected', 'note'], ...rows], 4)].join(
    '\n',
  );
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: readFlags });
  if (positionals.length === 0) throw new OperatorError('Usage: pagetide anomalies FILE… [--json]');
  const options = readOptionsOf(values);
  const results = [];
  for (const file of positionals)
    results.push({ file, anomalies: await fileAnomalies({ name: file, path: file }, options) });
  console.log(
    values.json
      ? JSON.stringify({ results }, null, 2)
      : results.map(({ file, anomalies }) => render(file, anomalies)).join('\n\n'),
  );
}
