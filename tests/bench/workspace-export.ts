// Peak memory of a whole export at two sizes, each in a fresh process, and the time to delete what was exported.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { closeDatabase } from '@/db/connection';
import { addDays } from '@/lib/analysis/periods';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { exportWorkspace } from '@/lib/operations/workspace-export/export-workspace';

const ROWS_PER_DAY = 20_000;
const secondsSince = (started) => Number(((performance.now() - started) / 1000).toFixed(1));

async function exportOnce(workspaceId) {
  const started = performance.now();
  let bytes = 0;
  for await (const chunk of (await exportWorkspace({ type: 'job', workspaceId }, {})).body) bytes += chunk.length;
  const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(JSON.stringify({ zipMb: Number((bytes / 2 ** 20).toFixed(1)), seconds: secondsSince(started), peakMb }));
  await closeDatabase();
}

function* rowsFor(days) {
  for (let day = 0; day < days; day++) {
    const start = addDays('2026-01-01', day);
    for (let row = 0; row < ROWS_PER_DAY; row++) {
      const figures = { clicks: (row * day) % 7, impressions: 10 + ((row + day) % 90), position: 1 + (row % 400) / 10 };
      yield { start, end: start, page: `/page-${row % 2000}`, term: `query number ${row}`, ...figures };
    }
  }
}

async function measure(days) {
  const { newSite } = await import('../support/accounts');
  const { actor, api, path: sitePath, write } = await newSite();
  await write('searchQueryPages', rowsFor(days));
  const printed = execFileSync(process.execPath, [...process.execArgv, process.argv[1], actor.workspaceId]);
  const started = performance.now();
  assert.equal((await api.request('DELETE', sitePath)).status, 204);
  return { rows: days * ROWS_PER_DAY, ...JSON.parse(String(printed)), deleteSeconds: secondsSince(started) };
}

if (process.argv[2]) await exportOnce(process.argv[2]);
else {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
  process.env.DATABASE_URL = '';
  await withInstallation(dataDir, async () => {
    const results = [await measure(5), await measure(50)];
    console.table(
      results.map((result) => ({ ...result, ratio: Number((result.peakMb / results[0].peakMb).toFixed(2)) })),
    );
  }).finally(() => rmSync(dataDir, { recursive: true }));
}
