import { expect, it, onTestFinished, vi } from 'vitest';
import { database } from '@/db/connection';
import { startWorker } from '@/lib/jobs/worker';
import { linksTo, startWebsite } from '../standins/website';
import { startPagetide } from '../support/cli';
import { withDatabase } from '../support/database';
import { allowed, siteAt } from './support';

withDatabase();

it('goes on after kill -9 from the page that it was reading', async () => {
  const paths = Array.from({ length: 20 }, (_, index) => `/p${index}`);
  const pages = Object.fromEntries(paths.map((path, index) => [path, { body: linksTo(`/p${index + 1}`) }]));
  const server = await allowed(startWebsite({ '/': { body: linksTo('/p0') }, ...pages, '/p10': () => {} }));
  const { api, path, read } = await siteAt(server);
  const { DATABASE_URL, PAGETIDE_SECRET, PAGETIDE_FETCH_ALLOW } = process.env;
  const env = { DATABASE_URL, PAGETIDE_SECRET, PAGETIDE_FETCH_ALLOW, PAGETIDE_CRAWL_GAP_MS: '0' };
  const doomed = await startPagetide(['worker'], /waiting for jobs/, env);
  onTestFinished(() => doomed.signal('SIGKILL'));

  const ticket = await api.post(`${path}/audits`);
  await vi.waitUntil(() => server.paths().includes('/p10'), { timeout: 30_000 });
  expect(await api.get(`/jobs/${ticket.jobId}`)).toMatchObject({
    status: 'running',
    message: expect.stringMatching(/^Crawled \d+ of \d+/),
  });
  await doomed.signal('SIGKILL');

  server.set('/p10', pages['/p10']);
  server.requests.length = 0;
  // Stands for the 20 seconds after which a missing heartbeat is noticed.
  await database().$client.query(
    `update pgboss.job set heartbeat_on = now() - interval '1 minute' where name = 'audit'`,
  );
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  expect((await api.finished(ticket)).result).toEqual({ pagesChecked: 21, problems: 3, unchecked: 0 });
  expect(server.paths()).toEqual([...paths.slice(10), '/p20']);
  expect((await read('/problems')).data.map(({ url }) => url)).toEqual(['/p20', '/p19', '/p3']);
});
