import { afterAll, expect, it } from 'vitest';
import { runOnThread } from '@/lib/platform/compute-threads';
import { findSite } from '@/lib/platform/verb';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { writeDailyClicks } from '../../support/two-periods';

withDatabase();

const stopThreads = () => Promise.all(globalThis.pagetideThreads.threads.map(({ worker }) => worker.terminate()));
afterAll(stopThreads);

it('a compute thread gives the answers and refusals of the verb itself, and is replaced when it dies', async () => {
  const { api, path, actor, write, site: added } = await newSite();
  const report = async () => runOnThread({ name: 'report', args: [await findSite(actor, added.id), {}] });
  await expect(report()).rejects.toMatchObject({ name: 'AppError', status: 400, message: /no data yet/ });

  await writeDailyClicks(write, { '/a': [100, 40] });
  const cutOff = expect(runOnThread({ name: 'report', args: [added, {}] })).rejects.toThrow('A compute thread stopped');
  await stopThreads();
  await cutOff;
  const expected = await api.get(`${path}/report`);
  expect(expected.totals.clicks).toBe(28 * 40);
  expect(await Promise.all(Array.from({ length: 8 }, report))).toEqual(Array(8).fill(expected));
});
