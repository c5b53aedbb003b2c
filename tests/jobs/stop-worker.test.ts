import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { analysisJob } from '@/lib/jobs/analysis-job';
import { startWorker } from '@/lib/jobs/worker';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';

withDatabase();

it('lets a job in flight finish before the worker stops', async () => {
  const { api, actor } = await newAccount();
  const [started, mayEnd] = [Promise.withResolvers(), Promise.withResolvers()];
  vi.spyOn(analysisJob, 'run').mockImplementation(() => (started.resolve(), mayEnd.promise));
  const { jobId } = await enqueueJob({ kind: 'analysis', workspaceId: actor.workspaceId, payload: {} });
  const worker = await startWorker();
  await started.promise;
  const stopped = worker.stop();
  expect(await Promise.race([stopped, sleep(600, 'still waiting')])).toBe('still waiting');
  mayEnd.resolve('finished');
  await stopped;
  expect(await api.get(`/jobs/${jobId}`)).toMatchObject({ status: 'done', result: 'finished' });
});
