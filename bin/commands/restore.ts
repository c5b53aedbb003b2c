import { parseArgs } from 'node:util';
import { plural } from '@/lib/analysis/format';
import { openBackup } from '@/lib/operations/backup/open-backup';
import { restoreBackup } from '@/lib/operations/backup/restore-backup';
import { OperatorError } from '@/lib/platform/operator-error';
import { withDatabase } from '@/lib/operations/runtime/open-installation';
import { untilStopped } from '@/lib/operations/runtime/stop-signal';

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { 'data-dir': { type: 'string' }, replace: { type: 'boolean' } },
  });
  if (positionals.length !== 1) throw new OperatorError('Usage: pagetide restore FILE [--replace]');
  const backup = await openBackup(positionals[0]!);
  await untilStopped('Stopped. Nothing was changed.', (signal) =>
    withDatabase(values['data-dir'], async ({ dataDir }) => {
      const { rows, tables, createdAt } = await restoreBackup(backup, { dataDir, replace: values.replace, signal });
      console.log(`Restored ${plural(rows, 'row')} of ${tables} tables, as they were at ${createdAt}.`);
    }),
  ).finally(backup.close);
}
