import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { daysEnding } from '@/lib/analysis/periods';
import { both, connectedSite } from '../../data/sync/support';
import { medianTimes } from '../measure';
import { DAYS } from './generate';
import { analysisTime, twentyUsers } from './measures';
import { report } from './report';

export async function standardViews(get, api, siteId, duckDb) {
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

export async function underLoad(server, get, api, siteId, seconds) {
  const users = () => twentyUsers(`${server.url}/sites/${siteId}`, get.cookie, seconds);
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
