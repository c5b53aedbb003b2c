import { expect, it } from 'vitest';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';

withDatabase();

it('queues a process’s first jobs when more arrive at once than there are connections', async () => {
  const { workspaceId } = (await newAccount()).actor;
  const burst = Array.from({ length: 40 }, () => enqueueJob({ kind: 'analysis', workspaceId, payload: {} }));
  expect(new Set((await Promise.all(burst)).map(({ jobId }) => jobId)).size).toBe(40);
});
