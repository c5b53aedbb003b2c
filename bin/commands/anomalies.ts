import { parseArgs } from 'node:util';
import type { ExplainedAnomaly } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { formatCount, listOf } from '@/lib/analysis/format';
import { isoCountry } from '@/lib/platform/country-input';
import { OperatorError } from '@/lib/platform/operator-error';
import { fileAnomalies } from '@/lib/traffic/diagnosis/file-anomalies';
import { readFlags, readOptionsOf } from '../read-flags';
import { textTable } from '../text-table';

function render(file: string, anomalies: ExplainedAnomaly[]): string {
  if (anomalies.length === 0) return `${file}\nNothing unusual.`;
  const rows = anomalies.map(
    ({ metric, direction, start, end, actual, expected, isLasting, endedOn, during, doubt }) => [
      ...[metric, isLasting ? `lasting ${direction}` : direction, start, end, endedOn ?? 'not yet'],
      ...[actual, expected].map(formatCount),
      doubt?.message ?? (during.length > 0 ? `More than ${listOf(during)} would explain.` : ''),
    ],
  );
  return [
    file,
    ...textTable([['metric', 'event', 'start', 'end', 'ended', 'actual', 'expected', 'note'], ...rows], 5),
  ].join('\n');
}

function countryFlag(given: string): string {
  const code = isoCountry(given.trim());
  if (!code) throw new OperatorError(`--country must be an ISO code such as GB or DEU, not "${given}".`);
  return code;
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...readFlags, country: { type: 'string' } },
  });
  if (positionals.length === 0) throw new OperatorError('Usage: pagetide anomalies FILE… [--json] [--country CC]');
  const options = readOptionsOf(values);
  const country = values.country === undefined ? undefined : countryFlag(values.country);
  const results = [];
  for (const file of positionals)
    results.push({ file, anomalies: await fileAnomalies({ name: file, path: file }, options, country) });
  console.log(
    values.json
      ? JSON.stringify({ results }, null, 2)
      : results.map(({ file, anomalies }) => render(file, anomalies)).join('\n\n'),
  );
}
