import { watch } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { publicUrl, settings } from '@/lib/config/settings';
import { OperatorError } from '@/lib/core/operator-error';
import { writeApiSource } from '@/lib/runtime/api-source';
import { buildIfStale, nextProgram, projectRoot } from '@/lib/runtime/build';
import { recordAddress, withInstallation, type Installation } from '@/lib/runtime/open-installation';
import { claimablePort } from '@/lib/runtime/ports';
import { stopSignal } from '@/lib/runtime/stop-signal';
import { supervise } from '@/lib/runtime/supervise';

interface Listener {
  host: string;
  port: number;
  dev: boolean;
}

const PORT_ATTEMPTS = 20;

/** Waits a few seconds for a port in use, since the children of a killed server take a moment to notice. */
async function claimPort(given: string, host: string): Promise<number> {
  if (!/^\d{1,5}$/.test(given) || Number(given) > 65535)
    throw new OperatorError(`--port must be a number up to 65535, not "${given}".`);
  for (let attempt = 1; ; attempt++) {
    try {
      return await claimablePort(Number(given), host);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE') throw new OperatorError(`Cannot listen on ${host}, port ${given}: ${message}.`);
      if (attempt === PORT_ATTEMPTS)
        throw new OperatorError(`Port ${given} is in use. Stop what is using it, or choose another with --port.`);
      await sleep(250);
    }
  }
}

function localAddress({ host, port }: Listener): string {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

async function announceWhenHealthy(listener: Listener, dataDir: string, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const health = await fetch(`${localAddress(listener)}/api/health`, { signal }).catch(() => null);
    if (health?.ok) {
      console.log(`\nPagetide is ready at ${publicUrl()}`);
      return console.error(`Its data directory is ${dataDir}. Press Ctrl-C to stop.\n`);
    }
    await sleep(150);
  }
}

async function runProcesses(
  listener: Listener,
  { dataDir, databaseLost }: Installation,
  stopped: Promise<void>,
): Promise<void> {
  const { host, port, dev } = listener;
  process.env.PAGETIDE_URL = settings().PAGETIDE_URL ?? localAddress(listener);
  Object.assign(process.env, {
    AUTH_URL: publicUrl(),
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: dev ? 'development' : 'production',
  });
  await recordAddress(publicUrl());

  const web = supervise('web server', [nextProgram, dev ? 'dev' : 'start', '--port', String(port), '--hostname', host]);
  const workerArgs = [path.join(projectRoot, 'bin/pagetide.mjs'), 'worker', '--data-dir', dataDir];
  const worker = supervise('worker', workerArgs, { neverGiveUp: dev });
  const watcher = dev ? watch(path.join(projectRoot, 'lib'), { recursive: true }, worker.restart) : null;
  const waiting = new AbortController();
  void announceWhenHealthy(listener, dataDir, waiting.signal);

  const fault = await Promise.race([
    stopped.then(() => null),
    web.gaveUp.then(() => 'The web server keeps failing; see its messages above.'),
    worker.gaveUp.then(() => 'The worker keeps failing; see its messages above.'),
    databaseLost.then(() => `The embedded database stopped; see ${path.join(dataDir, 'postgres.log')}.`),
  ]);
  waiting.abort();
  watcher?.close();
  await Promise.all([web.stop(), worker.stop()]);
  if (fault) throw new OperatorError(fault);
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string', default: process.env.PORT || '3000' },
      host: { type: 'string', default: '127.0.0.1' },
      'data-dir': { type: 'string' },
      dev: { type: 'boolean', default: false },
    },
  });
  settings();
  const listener = { host: values.host, port: await claimPort(values.port, values.host), dev: values.dev };
  const { signal, stopped } = stopSignal();
  await withInstallation(values['data-dir'], async (installation) => {
    try {
      await (listener.dev ? writeApiSource(projectRoot, signal) : buildIfStale(signal));
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    if (!signal.aborted) await runProcesses(listener, installation, stopped);
  });
}
