import { expect, onTestFinished, test, vi } from 'vitest';
import { startWorker } from '@/lib/jobs/worker';
import { withGoogle } from '../../data/sync/support';
import { searchProperty } from '../../standins/google';
import { startPagetide } from '../../support/cli';
import { withDatabase } from '../../support/database';
import { haveSpent, linkedSite, resultsFor } from './support';

vi.mock('@/lib/jobs/index-check-job', async (original: () => Promise<{ indexCheckJob: object }>) => ({
  indexCheckJob: { ...(await original()).indexCheckJob, concurrency: 1 },
}));

withDatabase();

test('two sites on one property stay inside its quota across two workers', async () => {
  const pagesIn = (folder) => Array.from({ length: 30 }, (_, at) => `https://example.com/${folder}/${at}`);
  const property = searchProperty({ results: resultsFor([...pagesIn('de'), ...pagesIn('fr')]) });
  const google = await withGoogle({ search: [property] });
  const german = await linkedSite(property, { url: 'https://example.com/de/' });
  const french = await linkedSite(property, { url: 'https://example.com/fr/' });
  await haveSpent(property, 1570);

  // The other process is paused until this one's only place is taken, so that each has one site.
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const other = await startPagetide(['worker'], /waiting for jobs/, { DATABASE_URL, PAGETIDE_SECRET, ...google.env });
  onTestFinished(() => other.signal('SIGKILL'));
  process.kill(other.pid, 'SIGSTOP');
  const own = await startWorker();
  onTestFinished(() => own.stop());
  const first = await german.start();
  await expect.poll(() => google.requests.at(-1).api, { timeout: 30_000, interval: 5 }).toMatch(/search|inspect/);
  const second = await french.start();
  process.kill(other.pid, 'SIGCONT');
  const results = [(await german.api.finished(first)).result, (await french.api.finished(second)).result];

  // Together they had planned for more than the 30 that routine questions had left.
  expect(google.requests.filter(({ api }) => api === 'inspect')).toHaveLength(30);
  expect(results[0].checked + results[1].checked).toBe(30);
  expect(Math.min(results[0].checked, results[1].checked)).toBeGreaterThan(0);
  // 600 a minute is one in 100 ms, with room for the first to have arrived late.
  const times = property.inspections.map(({ at }) => at);
  expect(times.at(-1) - times[0]).toBeGreaterThan(100 * (times.length - 5));
  expect((await french.check('/fr/29')).status).toBe(200);
  expect((await german.get('/summary')).inspectionsLeft).toBe(399);
});
