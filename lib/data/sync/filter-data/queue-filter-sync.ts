import type { Site } from '@/db/schema/sites';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { latestFilterJob, type FilterJobState } from './filter-job';

/** A job of its own, so that no dashboard or analysis waits for it or fails with it. An earlier one gives way. */
export async function queueFilterSync({ id, workspaceId }: Site, syncId: string): Promise<void> {
  const survey = (await latestFilterJob(id))?.state.survey;
  const payload = { syncId, reached: {}, ended: {}, troubles: {}, survey } satisfies FilterJobState;
  await enqueueJob({ kind: 'filter-sync', workspaceId, siteId: id, payload });
}
