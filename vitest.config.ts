import { globSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));
const files = globSync('tests/**/*.test.ts', { cwd: root });
const mocking = files.filter((file) => readFileSync(root + file, 'utf8').includes('vi.mock('));

const project = (name, test) => ({
  resolve: { alias: { '@': root } },
  test: {
    name,
    setupFiles: 'tests/support/setup.ts',
    unstubEnvs: true,
    // One more than a small machine's cores, since many tests wait for a clock.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...test,
  },
});

export default defineConfig({
  resolve: { alias: { '@': root } },
  test: {
    globalSetup: 'tests/support/postgres-server.ts',
    // Loading the product anew for each file would take longer than the tests. Only files that replace a module do so.
    projects: [
      project('shared', { include: ['tests/**/*.test.ts'], exclude: mocking, isolate: false }),
      project('mocking', { include: mocking }),
    ],
  },
});
