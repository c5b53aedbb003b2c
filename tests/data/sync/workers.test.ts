import { expect, onTestFinished, test, vi } from 'vitest';
import { startWorker } from '@/lib/jobs/worker';
import { searchProperty } from '../../standins/google';
import { shift } from '../../standins/google/dates';
import { startPagetide } from '../../support/cli';
import { withDatabase } from '../../support/database';
import {
  both,
  connectedSite,
  query,
  searchOnly,
  skipWait,
  storedDays,
  storedRows,
  storedTotals,
  withGoogle,
} from './support';

// Short turns in this process, so that taking turns can be seen within seconds.
vi.mock('@/lib/data/sync/engine/turns', () => ({ TURN_MS: 1000, SYNCS_AT_ONCE: 1 }));

withDatabase();

async function workerProcess(google) {
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const worker = await startPagetide(['worker'], /waiting for jobs/, { DATABASE_URL, PAGETIDE_SECRET, ...google.env });
  onTestFinished(() => worker.signal('SIGKILL'));
  return worker;
}

test('a large backfill lets a small site go first', async () => {
  const [large, small] = [searchProperty({ days: 400 }), searchProperty({ siteUrl: 'sc-domain:example.org', days: 1 })];
  const google = await withGoogle({ search: [large, small] });
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  const [first, second] = [await connectedSite(), await connectedSite()];
  const { jobId } = await first.choose(searchOnly);
  await vi.waitUntil(() => google.daysAsked().length > 0, { timeout: 30_000 });

  await second.backfill({ searchConsoleProperty: small.siteUrl });
  const job = await first.api.get(`/jobs/${jobId}`);
  expect(job).toMatchObject({ status: 'running', message: expect.stringContaining('Pulling Search Console, back to') });
  expect(job.progress).toBeGreaterThan(0);
  expect(job.progress).toBeLessThan(0.2);
  await first.api.delete(first.path);
});

test('a sync interrupted by quota and kill -9 ends with the rows of a clean one; two workers stay under 16 a second', async () => {
  const search = searchProperty({ days: 10 });
  const google = await withGoogle({ search: [search] });
  const doomed = await workerProcess(google);
  const { site, api, choose, waiting } = await connectedSite();
  google.fail('search', 'loadQuota', { times: 1, when: ({ body }) => body.startDate === shift(search.finalDay(), -2) });
  const ticket = await choose(both);
  await waiting(ticket);
  await skipWait(ticket);
  await vi.waitUntil(() => google.daysAsked().includes(shift(search.finalDay(), -4)), { timeout: 30_000, interval: 5 });
  await doomed.signal('SIGKILL');

  await Promise.all([workerProcess(google), workerProcess(google)]);
  const kept = await storedDays(site, 'searchQueryPages');
  expect(kept.length).toBeLessThan(10);
  google.requests.length = 0;
  // Stands for the 20 seconds after which a missing heartbeat is noticed.
  await query(
    `update pgboss.job set heartbeat_on = now() - interval '1 minute' where data ->> 'jobId' = $1`,
    ticket.jobId,
  );
  await api.finished(ticket);
  expect(google.daysAsked()).toHaveLength(10 - kept.length);
  expect(google.daysAsked()[0]).toBe(shift(kept[0], -1));

  const clean = [await connectedSite(), await connectedSite()];
  await Promise.all(clean.map(({ backfill }) => backfill(both)));
  expect(await storedRows(site)).toEqual(await storedRows(clean[0].site));
  expect(await storedTotals(site)).toEqual({ ...search.truth(), ...google.analytics[0].truth() });
  expect(google.busiestSecond()).toBeLessThanOrEqual(16);
});
