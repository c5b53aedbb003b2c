import type { JobDefinition } from '@/lib/queue/job-definition';
import { forgetSpentConnections } from '@/lib/sync/connections/disconnect';
import { runSync } from '@/lib/sync/engine/run-sync';
import { SYNCS_AT_ONCE } from '@/lib/sync/engine/turns';
import { queueDailySyncs } from '@/lib/sync/queue-daily-syncs';

export const syncJob: JobDefinition = { concurrency: SYNCS_AT_ONCE, run: runSync };

export async function keepSyncsFresh(): Promise<void> {
  await queueDailySyncs();
  await forgetSpentConnections();
}
