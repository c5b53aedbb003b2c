// The worker's peak memory while it syncs from the stand-in, with a fresh worker process for each size.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { database } from '@/db/connection';
import { totalOf } from '@/lib/analysis/figures';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { SYNCS_AT_ONCE } from '@/lib/data/sync/engine/turns';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { analyticsProperty, searchProperty, startGoogle } from '../standins/google';
import { startPagetide } from '../support/cli';
import { both, connectedSite, query } from '../data/sync/support';

const DAYS = Number(process.argv[2] ?? 4);
const SIZES = process.argv[3] ? [Number(process.argv[3])] : [5000, 50_000];
const probe = new URL('report-peak-memory.mjs', import.meta.url).href;

const LIMIT_MB = 600;

const jobsOf = (kind) => query('select site_id, status, error from jobs where kind = $1', kind);
const isOpen = ({ status }) => ['queued', 'running', 'waiting'].includes(status);

async function until(condition) {
  while (!(await condition())) await setTimeout(250);
}

/** One site syncs alone. While its data for filters is pulled, as many others sync as a worker takes. */
async function measure(rowsPerDay) {
  const size = { days: DAYS, rowsPerDay, pageCount: rowsPerDay * 0.4 + 1 };
  const google = await startGoogle({ search: [searchProperty(size)], analytics: [analyticsProperty(size)] });
  Object.assign(process.env, google.env);
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const env = { DATABASE_URL, PAGETIDE_SECRET, NODE_OPTIONS: `--import=${probe}`, ...google.env };
  const worker = await startPagetide(['worker'], /waiting for jobs[^]*VmHWM/, env);
  const peakMb = () => Math.round([...worker.output().matchAll(/VmHWM:\s*(\d+) kB/g)].at(-1)[1] / 1024);
  try {
    const idleMb = peakMb();
    const [first, ...others] = await Promise.all(Array.from({ length: 1 + SYNCS_AT_ONCE }, () => connectedSite()));
    const started = performance.now();
    await first.choose(both);
    await until(async () => !(await jobsOf('sync')).some(isOpen));
    const oneSyncMb = peakMb();

    await Promise.all(others.map(({ choose }) => choose(both)));
    let [looks, looksAtFullLoad] = [0, 0];
    await until(async () => {
      const [syncs, filterSyncs] = [await jobsOf('sync'), await jobsOf('filter-sync')];
      const running = [...syncs, ...filterSyncs].filter(({ status }) => status === 'running');
      looks++;
      if (running.length > SYNCS_AT_ONCE) looksAtFullLoad++;
      assert.deepEqual(
        [...syncs, ...filterSyncs].flatMap(({ error }) => error ?? []),
        [],
      );
      return ![...syncs, ...filterSyncs.filter((job) => job.site_id === first.site.id)].some(isOpen);
    });
    const seconds = Math.round((performance.now() - started) / 1000);
    const result = {
      rowsPerDay,
      idleMb,
      oneSyncMb,
      peakMb: peakMb(),
      atFullLoad: Number((looksAtFullLoad / looks).toFixed(2)),
      seconds,
    };

    const slices = await loadSlices(database(), first.site, {}, { isBySegment: true });
    const sumOf = async (wanted) =>
      totalOf(
        await sumFacts(
          database(),
          first.site,
          slices.filter(({ dataset }) => dataset === wanted),
          [],
        ),
      );
    assert.equal((await sumOf('searchQueryPages')).clicks, google.search[0].truth().searchQueryPages.clicks);
    assert.equal((await sumOf('searchSiteBySegment')).clicks, google.search[0].truth().searchSite.clicks);
    assert.ok((await sumOf('analyticsLandingsBySegment')).sessions > 0);
    return result;
  } finally {
    await worker.signal('SIGKILL');
    await query('delete from jobs');
    await query('delete from google_connections');
    await google.stop();
  }
}

const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
process.env.DATABASE_URL = '';
await withInstallation(dataDir, async () => {
  // The first start after a change compiles the sources, which would count against the smallest size.
  await measure(10);
  const results = [];
  for (const rowsPerDay of SIZES) results.push(await measure(rowsPerDay));
  console.table(results);
  assert.ok(results.at(-1).atFullLoad > 0, 'The four jobs never ran at once.');
  assert.ok(
    results.every(({ peakMb }) => peakMb < LIMIT_MB),
    `The target is under ${LIMIT_MB} MB.`,
  );
}).finally(() => rmSync(dataDir, { recursive: true }));
