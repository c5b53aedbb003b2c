// Speed on a large site, each figure as a ratio to a yardstick from the same run. Linux only. Exits 1 if a target is missed.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { daysEnding } from '@/lib/analysis/periods';
import { findSite } from '@/lib/platform/verb';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { analyticsProperty, searchProperty, startGoogle } from '../../standins/google';
import { startServer } from '../../support/cli';
import { both, connectedSite } from '../../data/sync/support';
import { browserFor, median, medianTimes } from '../measure';
import { fillSite } from './fill-site';
import { DAYS } from './generate';
import { analysisTime, customRanges, storedBytes, twentyUsers, workerPeak } from './measures';
import { bareCopy, openDuckDb } from './yardsticks';

const LARGE = Number(process.argv[2] ?? 50_000);
const EMAIL = 'bench@example.com';
const LOAD_SECONDS = Number(process.argv[3] ?? 30);

const figure = (value, unit) => `${Math.round(value).toLocaleString('en-US')} ${unit}`;

function report(what, ours, yardstick, target, unit = 'ms') {
  const ratio = ours / yardstick;
  if (ratio > target) process.exitCode = 1;
  const verdict = `${target}×${ratio > target ? ', **missed**' : ''}`;
  console.log(`| ${what} | ${figure(ours, unit)} | ${figure(yardstick, unit)} | ${ratio.toFixed(2)}× | ${verdict} |`);
}

async function standardViews(get, api, siteId, duckDb) {
  const [cluster] = (await api.get(`/sites/${siteId}/clusters`)).data;
  const [rest, page] = [`/api/v1/sites/${siteId}`, `/sites/${siteId}`];
  const views = {
    'Dashboard and cluster table, JSON': `${rest}/snapshots/latest`,
    'Page table, JSON': `${rest}/pages?snapshot=latest&order=loss`,
    'A cluster’s pages, JSON': `${rest}/pages?snapshot=latest&cluster=${cluster.id}`,
    'Query table, JSON': `${rest}/queries?snapshot=latest&order=loss`,
    'Dashboard and cluster table, HTML': page,
    'Page table, HTML': `${page}/pages?order=loss`,
    'Query table, HTML': `${page}/queries?order=loss`,
    'A cluster’s chart, pages and queries, HTML': `${page}/pages?cluster=${cluster.id}`,
  };
  const preview = () => get(`${rest}/clusters/preview`, { patterns: ['/section-1*/*guide*', '*tent*'] });
  const yardstick = () => duckDb.losers('query', daysEnding(DAYS.at(-1), 28));
  const works = [...Object.values(views).map((route) => () => get(route)), preview, yardstick];
  // A server that has been up for a while has had its code optimised.
  await medianTimes(works.slice(0, -1), { rounds: 50 });
  const times = await medianTimes(works, { rounds: 31 });
  Object.keys(views).forEach((name, index) => report(name, times[index], times.at(-1), 0.25));
  report('Pattern preview, against the dashboard’s HTML', times.at(-2), times[4], 1);
}

async function underLoad(server, get, api, siteId) {
  const users = () => twentyUsers(`${server.url}/sites/${siteId}`, get.cookie, LOAD_SECONDS);
  const idle = await users();
  const syncing = await connectedSite();
  const backfill = await syncing.choose(both);
  const backfillJob = () => syncing.api.get(`/jobs/${backfill.jobId}`);
  while ((await backfillJob()).progress === 0) await sleep(500);
  let isOver = false;
  async function analyses() {
    while (!isOver) await analysisTime(api, siteId);
  }
  const before = await backfillJob();
  const [busy] = await Promise.all([users().finally(() => (isOver = true)), analyses()]);
  const after = await backfillJob();
  assert.ok(
    after.status === 'running' && after.progress > before.progress,
    `The backfill was ${after.status} at ${after.progress}.`,
  );
  assert.equal(idle.errors + busy.errors, 0);
  await syncing.api.delete(syncing.path);
  report('Dashboard p95, 20 users, during a backfill and analyses', busy.p95, idle.p95, 3);
}

async function measure(server, csvFile) {
  const [api, get, actor] = [await server.apiFor(EMAIL), await browserFor(server, EMAIL), await ensureAccount(EMAIL)];
  const addSite = async (name) => findSite(actor, (await api.post('/sites', { name, url: 'https://example.com' })).id);
  const [large, usual] = [await addSite('Large'), await addSite('Usual')];
  console.log('| On the large site | Pagetide | Yardstick | Ratio | Target |\n|---|---:|---:|---:|---|');

  const storing = await fillSite(api, large, { size: LARGE, csvFile });
  report('Storing synced rows', storing, await bareCopy(csvFile), 2);
  report('Storage for each query-and-page row', (await storedBytes()) / LARGE / DAYS.length, 100, 1, 'B');
  await fillSite(api, usual, { size: LARGE / 10 });

  const analyses = { large: [], usual: [] };
  for (let turn = 0; turn < 3; turn++) {
    analyses.usual.push(await analysisTime(api, usual.id));
    analyses.large.push(await analysisTime(api, large.id));
  }
  report('An analysis, against the usual site’s', median(analyses.large), median(analyses.usual), 12);
  report('The worker’s peak memory', workerPeak(server.pid), 1024, 1, 'MB');

  const duckDb = await openDuckDb(csvFile);
  const [byQuery, byPage] = [
    await customRanges(get, duckDb, large.id, 'query'),
    await customRanges(get, duckDb, large.id, 'page'),
  ];
  report('Top losers by query, custom range', byQuery.ours, byQuery.duckDb, 3);
  report('Top losers by page, custom range', byPage.ours, byPage.duckDb, 3);
  await standardViews(get, api, large.id, duckDb);
  duckDb.close();
  await underLoad(server, get, api, large.id);
}

const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-bench-'));
// Enough days to outlast the load. The stand-in works out every day's total at once, on the same cores.
const size = { days: 20, rowsPerDay: LARGE, pageCount: LARGE * 0.4 + 1 };
const google = await startGoogle({ search: [searchProperty(size)], analytics: [analyticsProperty(size)] });
delete process.env.DATABASE_URL;
Object.assign(process.env, google.env);
try {
  await withInstallation(path.join(folder, 'data'), async () => {
    const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
    const server = await startServer({ env: { DATABASE_URL, PAGETIDE_SECRET, ...google.env } });
    await measure(server, path.join(folder, 'rows.csv')).finally(server.stop);
  });
} finally {
  await google.stop();
  rmSync(folder, { recursive: true, force: true });
}
