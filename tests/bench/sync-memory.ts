// The worker's peak memory while it syncs from the stand-in, with a fresh worker process for each size.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { database } from '@/db/connection';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { analyticsProperty, searchProperty, startGoogle } from '../standins/google';
import { startPagetide } from '../support/cli';
import { both, connectedSite, query } from '../data/sync/support';

const DAYS = Number(process.argv[2] ?? 8);
const probe = new URL('report-peak-memory.mjs', import.meta.url).href;

async function measure(rowsPerDay, siteCount) {
  const size = { days: DAYS, rowsPerDay, pageCount: rowsPerDay * 0.4 + 1 };
  const google = await startGoogle({ search: [searchProperty(size)], analytics: [analyticsProperty(size)] });
  Object.assign(process.env, google.env);
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const env = { DATABASE_URL, PAGETIDE_SECRET, NODE_OPTIONS: `--import=${probe}`, ...google.env };
  const worker = await startPagetide(['worker'], /waiting for jobs[^]*VmHWM/, env);
  const peakMb = () => Math.round([...worker.output().matchAll(/VmHWM:\s*(\d+) kB/g)].at(-1)[1] / 1024);
  try {
    const idle = peakMb();
    const sites = await Promise.all(Array.from({ length: siteCount }, () => connectedSite()));
    const started = performance.now();
    await Promise.all(sites.map(({ backfill }) => backfill(both)));
    const result = {
      rowsPerDay,
      sites: siteCount,
      idleMb: idle,
      peakMb: peakMb(),
      seconds: Math.round((performance.now() - started) / 1000),
    };

    const slices = (await loadSlices(database(), sites[0].site)).filter(
      ({ dataset }) => dataset === 'searchQueryPages',
    );
    const [{ clicks }] = await sumFacts(database(), sites[0].site, slices, []);
    assert.equal(clicks, google.search[0].truth().searchQueryPages.clicks);
    return result;
  } finally {
    await worker.signal('SIGKILL');
    await query('delete from jobs');
    await google.stop();
  }
}

const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
process.env.DATABASE_URL = '';
await withInstallation(dataDir, async () => {
  // The first start after a change compiles the sources, which would count against the smallest size.
  await measure(10, 1);
  const results = [await measure(5000, 1), await measure(50_000, 1), await measure(50_000, 3)];
  console.table(
    results.map((result) => ({ ...result, ratio: Number((result.peakMb / results[0].peakMb).toFixed(2)) })),
  );
}).finally(() => rmSync(dataDir, { recursive: true }));
