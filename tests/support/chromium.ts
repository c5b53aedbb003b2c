import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

export function findChromium() {
  // The headless shell is Chromium without its windows, and takes a third less processor time.
  const onPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  return [process.env.CHROMIUM_PATH, ...onPath, chromium.executablePath()].find((file) => file && existsSync(file));
}

export function ensureChromium() {
  const run = (command, ...args) =>
    spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  if (!findChromium() && process.getuid?.() === 0) {
    run('apt-get', 'update', '-qq');
    for (const name of ['chromium-headless-shell', 'chromium'])
      if (!findChromium()) run('apt-get', 'install', '-y', '-qq', name);
  }
  if (!findChromium()) run(process.execPath, 'node_modules/@playwright/test/cli.js', 'install', 'chromium');
  if (!findChromium()) throw new Error('Chromium could not be installed. Install it yourself, or set CHROMIUM_PATH.');
}
