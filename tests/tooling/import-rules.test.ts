import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { projectRoot } from '@/lib/operations/runtime/package';

const trial = {
  'tsconfig.json': '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["./*"] } } }',
  'lib/platform/log.ts': 'export const log = 1;',
  'lib/accounts/plan.ts': "export { log as plan } from '@/lib/platform/log';\nexport type Plan = string;",
  'lib/keywords/plan.ts': "export { plan } from '../accounts/plan';",
  'lib/platform/upward.ts': "export { plan } from '@/lib/accounts/plan';",
  'lib/platform/upward-type.ts': "import type { Plan } from '../accounts/plan';\nexport type Mine = Plan;",
  'lib/visibility/sideways.ts': "export const load = () => import('@/lib/keywords/plan');",
  'lib/analysis/reads.ts': "export { readFileSync } from 'node:fs';",
  'lib/keywords/pure/logs.ts': "export { log } from '@/lib/platform/log';",
};

it('refuses imports against the order of areas or into pure code, and no others', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-imports-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(trial)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  const [program, config] = ['node_modules/.bin/depcruise', '.dependency-cruiser.mjs'].map((file) =>
    path.join(projectRoot, file),
  );
  const { status, stdout } = spawnSync(process.execPath, [program, '--config', config, 'lib'], {
    cwd: folder,
    encoding: 'utf8',
    env: { NO_COLOR: '1' },
  });
  expect(stdout.match(/(?<=error )\S+ \S+/g).toSorted()).toEqual([
    'order-of-platform: lib/platform/upward-type.ts',
    'order-of-platform: lib/platform/upward.ts',
    'order-of-visibility: lib/visibility/sideways.ts',
    'pure: lib/analysis/reads.ts',
    'pure: lib/keywords/pure/logs.ts',
  ]);
  expect(status).not.toBe(0);
});
