import { watch } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { publicUrl, settings } from '@/lib/platform/settings';
import { OperatorError } from '@/lib/platform/operator-error';
import { writeApiSource } from '@/lib/operations/runtime/api-source';
import { buildIfStale, nextProgram } from '@/lib/operations/runtime/build';
import { oneAtATime } from '@/lib/operations/runtime/one-at-a-time';
import { recordAddress, withInstallation, type Installation } from '@/lib/operations/runtime/open-installation';
import { isCheckout, projectRoot } from '@/lib/operations/runtime/package';
import { holdPort, type HeldPort } from '@/lib/operations/runtime/ports';
import { nameProcess } from '@/lib/operations/runtime/running-processes';
import { stopSignal } from '@/lib/operations/runtime/stop-signal';
import { supervise } from '@/lib/operations/runtime/supervise';

interface Listener {
  host: string;
  port: number;
  dev: boolean;
  hasWorker: boolean;
}

const PORT_ATTEMPTS = 20;

/** Waits a few seconds for a port in use, since the children of a killed server take a moment to notice. */
async function claimPort(given: string, host: string): Promise<HeldPort> {
  if (!/^\d{1,5}$/.test(given) || Number(given) > 65535)
    throw new OperatorError(`--port must be a number up to 65535, not "${given}".`);
  for (let attempt = 1; ; attempt++) {
    try {
      return await holdPort(Number(given), host);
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
  webDir: string,
  { dataDir, databaseLost }: Installation,
  stopped: Promise<void>,
): Promise<void> {
  const { host, port, dev, hasWorker } = listener;
  process.env.PAGETIDE_URL = settings().PAGETIDE_URL ?? localAddress(listener);
  Object.assign(process.env, {
    AUTH_URL: publicUrl(),
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: dev ? 'development' : 'production',
  });
  await recordAddress(publicUrl());

  const webArgs = [nextProgram, dev ? 'dev' : 'start', '--port', String(port), '--hostname', host];
  const web = supervise('web server', webArgs, { cwd: webDir });
  const workerArgs = [path.join(projectRoot, 'bin/pagetide.mjs'), 'worker', '--data-dir', dataDir];
  const worker = hasWorker ? supervise('worker', workerArgs, { neverGiveUp: dev }) : null;
  const watcher = dev && worker ? watch(path.join(projectRoot, 'lib'), { recursive: true }, worker.restart) : null;
  const waiting = new AbortController();
  // Until our own server listens, an answer on its port would be somebody else's.
  void web.printed(/Ready in/).then(() => announceWhenHealthy(listener, dataDir, waiting.signal));

  const fault = await Promise.race([
    stopped.then(() => null),
    web.gaveUp.then(() => 'The web server keeps failing; see its messages above.'),
    ...(worker ? [worker.gaveUp.then(() => 'The worker keeps failing; see its messages above.')] : []),
    databaseLost.then(() => `The embedded database stopped; see ${path.join(dataDir, 'postgres.log')}.`),
  ]);
  waiting.abort();
  watcher?.close();
  await Promise.all([web.stop(), worker?.stop()]);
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
      'no-worker': { type: 'boolean', default: false },
    },
  });
  const { host, dev, 'no-worker': noWorker } = values;
  if (!settings().DATABASE_URL && noWorker)
    throw new OperatorError('--no-worker needs DATABASE_URL, through which separate workers get the jobs.');
  if (dev && !isCheckout) throw new OperatorError('--dev works only in a checkout.');
  // Held through the build, during which another program could take it.
  const { port, release } = await claimPort(values.port, host);
  const listener = { host, port, dev, hasWorker: !noWorker };
  nameProcess('web');
  const { signal, stopped } = stopSignal();
  await withInstallation(values['data-dir'], async (installation) => {
    let webDir = projectRoot;
    try {
      const build = (): Promise<string> => buildIfStale({ dataDir: installation.dataDir, signal });
      if (dev) await writeApiSource(projectRoot, signal);
      else webDir = await oneAtATime(`build on ${hostname()}`, build);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    await release();
    if (!signal.aborted) await runProcesses(listener, webDir, installation, stopped);
  });
}
