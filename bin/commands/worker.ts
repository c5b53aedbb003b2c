import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { settings } from '@/lib/platform/settings';
import { log } from '@/lib/platform/log';
import { OperatorError } from '@/lib/platform/operator-error';
import { startWorker } from '@/lib/jobs/worker';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { nameProcess } from '@/lib/operations/runtime/running-processes';
import { stopSignal } from '@/lib/operations/runtime/stop-signal';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { 'data-dir': { type: 'string' } } });
  if (!settings().DATABASE_URL) {
    throw new OperatorError(
      'A separate worker needs DATABASE_URL. With the embedded database, `pagetide serve` runs its own.',
    );
  }
  // On a machine with much memory, V8 lets garbage grow to three times the live data before collecting it.
  setFlagsFromString('--heap-growing-percent=25');
  nameProcess('worker');
  const { stopped } = stopSignal();
  await withInstallation(values['data-dir'], async () => {
    const worker = await startWorker();
    log('info', 'The worker is waiting for jobs.');
    await stopped;
    log('info', 'The worker is stopping.');
    await worker.stop();
  });
  // A job that outlasted the grace period has been handed back to the queue and must not go on here.
  process.exit(0);
}
