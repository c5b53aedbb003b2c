import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { plural } from '@/lib/analysis/format';
import { writeBackup, writeBackupFile } from '@/lib/operations/backup/write-backup';
import { OperatorError } from '@/lib/platform/operator-error';
import { requireDatabase, withDatabase } from '@/lib/operations/runtime/open-installation';
import { untilStopped } from '@/lib/operations/runtime/stop-signal';

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { 'data-dir': { type: 'string' }, replace: { type: 'boolean' } },
  });
  if (positionals.length > 1) throw new OperatorError('Usage: pagetide backup [FILE]');
  const [file = `pagetide-${new Date().toISOString().replace(/:|\.\d+/g, '')}.zip`] = positionals;
  const isPiped = file === '-';
  if (isPiped && process.stdout.isTTY) throw new OperatorError('A backup is binary. Pipe it, or name a file.');
  if (!isPiped && existsSync(file) && !values.replace)
    throw new OperatorError(`${file} exists. Choose another name, or add --replace.`);
  requireDatabase(values['data-dir']);

  await untilStopped('Stopped. No backup was made.', (signal) =>
    withDatabase(values['data-dir'], async ({ dataDir }) => {
      const options = { dataDir, signal };
      const { rows, tables } = await (isPiped ? writeBackup(process.stdout, options) : writeBackupFile(file, options));
      console.error(
        `Backed up ${plural(rows, 'row')} of ${tables} tables. The backup holds the secret: keep it private.`,
      );
      if (!isPiped) console.log(file);
    }),
  );
}
