import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { log } from '@/lib/platform/log';
import { projectRoot } from './package';

export interface Supervised {
  /** Resolves once the process has failed too often in a row to be worth restarting. */
  gaveUp: Promise<void>;
  /** Resolves once it writes this to its standard output. */
  printed: (text: RegExp) => Promise<void>;
  restart: () => void;
  stop: () => Promise<void>;
}

const MAX_QUICK_FAILURES = 5;
const QUICK_FAILURE_MS = 15_000;
/** For requests in flight. Under the 30 seconds after which Kubernetes, and our Compose file, kill us. */
const STOP_GRACE_MS = 25_000;
const stopWithParent = pathToFileURL(path.join(projectRoot, 'bin/launch/stop-with-parent.mjs')).href;

/** Keeps a Node child process running until stopped. It also ends by itself if we are killed. */
export function supervise(name: string, args: string[], { neverGiveUp = false, cwd = projectRoot } = {}): Supervised {
  const { promise: gaveUp, resolve: giveUp } = Promise.withResolvers<void>();
  const output = new EventEmitter<{ data: [Buffer] }>();
  let child: ChildProcess;
  let pendingStart: NodeJS.Timeout | undefined;
  let isStopping = false;
  let quickFailures = 0;

  function start(): void {
    const startedAt = Date.now();
    child = spawn(process.execPath, ['--import', stopWithParent, ...args], {
      cwd,
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    // Standard output is kept for results, and Next.js writes its progress there.
    child.stdout?.pipe(process.stderr, { end: false });
    child.stdout?.on('data', (chunk: Buffer) => output.emit('data', chunk));
    child.on('exit', (code, signal) => {
      if (isStopping) return;
      quickFailures = Date.now() - startedAt < QUICK_FAILURE_MS ? quickFailures + 1 : 0;
      if (quickFailures >= MAX_QUICK_FAILURES && !neverGiveUp) return giveUp();
      // The pause also lets a Ctrl-C that reached the child first get to us.
      pendingStart = setTimeout(() => {
        log('warn', `The ${name} stopped (${signal ?? `exit code ${code}`}). Starting it again.`);
        start();
      }, 1000);
    });
  }

  async function stop(): Promise<void> {
    isStopping = true;
    clearTimeout(pendingStart);
    if (child.exitCode !== null || child.signalCode !== null) return;
    const force = setTimeout(() => child.kill('SIGKILL'), STOP_GRACE_MS);
    child.kill('SIGTERM');
    await once(child, 'exit');
    clearTimeout(force);
  }

  async function printed(text: RegExp): Promise<void> {
    for await (const [chunk] of on(output, 'data')) if (text.test(String(chunk))) return;
  }

  start();
  return { gaveUp, printed, restart: () => void child.kill('SIGTERM'), stop };
}
