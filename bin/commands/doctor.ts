import { parseArgs } from 'node:util';
import { plural } from '@/lib/analysis/format';
import { OperatorError } from '@/lib/platform/operator-error';
import { examine } from '@/lib/operations/doctor/examine';
import { textTable } from '../text-table';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { json: { type: 'boolean' }, 'data-dir': { type: 'string' } } });
  const checks = await examine(values['data-dir']);
  const grid = checks.flatMap(({ status, name, message, fix }) => [
    [status, name, message],
    ...(fix ? [['', '', `→ ${fix}`]] : []),
  ]);
  console.log(values.json ? JSON.stringify({ checks }, null, 2) : textTable(grid, 3).join('\n'));
  const failed = checks.filter(({ status }) => status === 'failed');
  if (failed.length > 0) throw new OperatorError(`${plural(failed.length, 'check')} failed.`);
}
