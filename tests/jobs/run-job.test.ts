import { describe, expect, it, vi } from 'vitest';
import { AppError } from '@/lib/platform/errors';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { runJob } from '@/lib/jobs/run-job';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';

withDatabase();

async function newJob() {
  const { api, actor } = await newAccount();
  const { jobId } = await enqueueJob({ kind: 'analysis', workspaceId: actor.workspaceId, payload: {} });
  return {
    attempt: (run, isLast = false) => runJob({ run }, jobId, { signal: new AbortController().signal, isLast }),
    read: () => api.get(`/jobs/${jobId}`),
  };
}

const throwing = (error) => () => Promise.reject(error);

describe('runJob', () => {
  it('shows progress, and runs a finished job no second time', async () => {
    const job = await newJob();
    await job.attempt(async ({ reportProgress }) => {
      await reportProgress(0.5, 'Halfway');
      return job.read();
    });
    await job.attempt(throwing(new AppError('bad_input', 'Ran again.')));
    expect(await job.read()).toMatchObject({
      status: 'done',
      progress: 1,
      result: { status: 'running', progress: 0.5, message: 'Halfway' },
    });
  });

  it('fails at once on a fault that the user can mend', async () => {
    const job = await newJob();
    await job.attempt(throwing(new AppError('bad_input', 'No dates.')));
    expect(await job.read()).toMatchObject({ status: 'failed', error: { code: 'bad_input', message: 'No dates.' } });
  });

  it('retries an unknown fault, and keeps its text from the user', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const job = await newJob();
    await expect(job.attempt(throwing(new Error('password=hunter2')))).rejects.toThrow('see the server log');
    await job.attempt(throwing(new Error('password=hunter2')), true);
    expect(await job.read()).toMatchObject({
      status: 'failed',
      error: { code: 'internal', message: expect.not.stringContaining('hunter2') },
    });
  });

  it('says until when it waits', async () => {
    const job = await newJob();
    const until = new Date(Date.now() + 60_000);
    await job.attempt(throwing(new JobPause('Out of quota', until)));
    expect(await job.read()).toMatchObject({
      status: 'waiting',
      message: 'Out of quota',
      waitingUntil: until.toISOString(),
    });
  });
});
