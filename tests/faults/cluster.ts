import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { closeDatabase, database } from '@/db/connection';
import { closeSender } from '@/lib/platform/queue/boss';
import { nextProgram } from '@/lib/operations/runtime/build';
import { openEmbeddedPostgres } from '@/lib/operations/runtime/embedded-postgres';
import { claimablePort } from '@/lib/operations/runtime/ports';
import { postgresProgram } from '@/lib/operations/runtime/postgres-binaries';
import { environment, program } from '../support/cli';

export const query = async (text, ...values) => (await database().$client.query(text, values)).rows;

export async function until(check, gapMs = 100) {
  for (;;) {
    const found = await check();
    if (found) return found;
    await sleep(gapMs);
  }
}

/** Starts a process again whenever it ends, as a process manager would. */
function keepRunning(args, ready, env, logFile) {
  const kept = { child: undefined, isReady: false, isStopping: false, isKilled: false, crashes: 0 };
  function start() {
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    Object.assign(kept, { child, isReady: false, isKilled: false });
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        appendFileSync(logFile, chunk);
        if (kept.child === child && ready.test(chunk)) kept.isReady = true;
      });
    }
    child.on('exit', () => {
      if (kept.isStopping) return;
      // One that starts while Postgres is down ends with a message, which is no crash.
      if (kept.isReady && !kept.isKilled) kept.crashes++;
      start();
    });
  }
  start();
  function kill() {
    kept.isKilled = true;
    kept.child.kill('SIGKILL');
    return kept.child.exitCode ?? kept.child.signalCode ?? once(kept.child, 'exit');
  }
  return Object.assign(kept, { kill });
}

/** Whether a process holds the loopback connection that leaves from this port. Linux only. */
function ownsPort({ child, isKilled }, port) {
  const local = `:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  const attempt = (read, otherwise) => {
    try {
      return read();
    } catch {
      return otherwise;
    }
  };
  const sockets = attempt(() => readFileSync(`/proc/${child.pid}/net/tcp`, 'utf8'), '')
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[1]?.endsWith(local))
    .map((fields) => `socket:[${fields[9]}]`);
  const folder = `/proc/${child.pid}/fd`;
  const held = attempt(() => readdirSync(folder), []).map((fd) => attempt(() => readlinkSync(`${folder}/${fd}`), ''));
  return !isKilled && held.some((link) => sockets.includes(link));
}

/** Web processes and workers that start together on an empty Postgres. This process is pointed at it too. */
export async function startCluster({ size, env: given, nodeFlags = [] }) {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-faults-'));
  const { url: DATABASE_URL } = await openEmbeddedPostgres(folder);
  const { binDir, runAs } = postgresProgram(folder);
  const pgCtl = (...args) =>
    promisify(execFile)(path.join(binDir, 'pg_ctl'), [...args, '-w', '-D', '/proc/self/cwd', '-l', '/dev/null'], {
      cwd: path.join(folder, 'postgres'),
      ...runAs,
    });
  const ports = await Promise.all(Array.from({ length: size }, () => claimablePort()));
  const urls = ports.map((port) => `http://127.0.0.1:${port}`);
  const PAGETIDE_SECRET = 'a secret for tests, long enough to be accepted';
  const own = { DATABASE_URL, PAGETIDE_SECRET, PAGETIDE_URL: urls[0], AUTH_URL: urls[0], TMPDIR: folder };
  const env = environment({ ...given, ...own, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' });
  Object.assign(process.env, env, { TMPDIR: tmpdir() });

  const logFile = path.join(folder, 'processes.log');
  const run = (args, ready) => keepRunning([...nodeFlags, ...args], ready, env, logFile);
  const workers = ports.map(() => run([program, 'worker', '--data-dir', folder], /waiting for jobs/));
  const webs = ports.map((port) => run([nextProgram, 'start', '-p', String(port), '-H', '127.0.0.1'], /Ready/));
  const isHealthy = async (url) => (await fetch(`${url}/api/health`).catch(() => null))?.ok;

  return {
    urls,
    webs,
    workers,
    logFile,
    async ready() {
      await until(() => workers.every(({ isReady }) => isReady));
      for (const url of urls) await until(() => isHealthy(url));
    },
    workerAt: (port) => workers.find((worker) => ownsPort(worker, port)),
    /** `fast` is an orderly stop. `immediate` is a crash, from which Postgres has to recover. */
    async restartPostgres(mode, downMs) {
      await pgCtl('stop', '-m', mode);
      await sleep(downMs);
      await pgCtl('restart');
    },
    async stop({ keepLog = false } = {}) {
      await Promise.all([...webs, ...workers].map((kept) => Object.assign(kept, { isStopping: true }).kill()));
      await pgCtl('stop', '-m', 'immediate').catch(() => {});
      await closeSender();
      await closeDatabase();
      rmSync(keepLog ? path.join(folder, 'postgres') : folder, { recursive: true, force: true });
    },
  };
}
