import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { settingNames } from '@/lib/platform/settings';
import { apiClient } from './api-client';

export const program = fileURLToPath(new URL('../../bin/pagetide.mjs', import.meta.url));

// Blank rather than absent, so that a developer's .env file cannot fill them in.
export const environment = (given) => ({
  ...process.env,
  ...Object.fromEntries(settingNames.map((name) => [name, ''])),
  GOOGLE_STATUS_URL: 'off',
  ...given,
});

export function pagetide(args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [program, ...args],
      { env: environment(env), maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Starts a long-running command and waits until it prints `ready`. */
export async function startPagetide(args, ready, env = {}, [command, ...before] = [process.execPath, program]) {
  const child = spawn(command, [...before, ...args], { env: environment(env) });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  while (!ready.test(output)) {
    if (child.exitCode !== null) throw new Error(`pagetide ${args[0]} exited:\n${output}`);
    await sleep(50);
  }
  const signal = async (name) => {
    child.kill(name);
    return (await exited)[0];
  };
  return { pid: child.pid, output: () => output, signal };
}

/** The whole product, as `npm start` runs it. The data directory is closed to other users, as root's home is. */
export async function startServer({
  env = {},
  port = 0,
  dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-e2e-')),
} = {}) {
  const ready = /Pagetide is ready at (\S+)\n/;
  const server = await startPagetide(['serve', '--port', String(port), '--data-dir', dataDir], ready, env);
  const url = ready.exec(server.output())[1];
  async function printed(...args) {
    const { status, stdout, stderr } = await pagetide([...args, '--data-dir', dataDir], env);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  }
  return {
    ...server,
    url,
    dataDir,
    signInLink: (email) => printed('login', '--email', email),
    apiFor: async (email) => apiClient(fetch, url, await printed('key', 'create', '--email', email)),
    async stop() {
      await server.signal('SIGINT');
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
