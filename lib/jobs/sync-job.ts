import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { forgetSpentConnections } from '@/lib/data/sync/connections/disconnect';
import { runSync } from '@/lib/data/sync/engine/run-sync';
import { SYNCS_AT_ONCE } from '@/lib/data/sync/engine/turns';
import { runFilterSync } from '@/lib/data/sync/filter-data/run-filter-sync';
import { queueDailySyncs } from '@/lib/data/sync/queue-daily-syncs';
import { resyncWhereRulesChanged } from '@/lib/data/sync/resync';
import { queueDailyIndexChecks } from '@/lib/health/index-status/start-index-check';
import { analyseAfterSync } from './analyse-synced';

export const syncJob: JobDefinition = {
  concurrency: SYNCS_AT_ONCE,
  run: (context) => runSync(context, analyseAfterSync),
};

/** One at a time, which leaves most of the worker's memory and of the pace at Google to the syncs. */
export const filterSyncJob: JobDefinition = { concurrency: 1, run: runFilterSync };

export async function keepSyncsFresh(): Promise<void> {
  await queueDailySyncs();
  await resyncWhereRulesChanged();
  await forgetSpentConnections();
  await queueDailyIndexChecks();
}
