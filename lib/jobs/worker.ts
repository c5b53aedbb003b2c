import type { PgBoss } from 'pg-boss';
import { reconcileSubscriptions } from '@/lib/accounts/billing/sync-subscription';
import { logError } from '@/lib/platform/log';
import { logContext } from '@/lib/platform/log-context';
import { queueDueDeliveries } from '@/lib/agency/delivery/queue-due';
import { pruneOAuth } from '@/lib/accounts/oauth/prune';
import {
  ABANDONED_QUEUE,
  createBoss,
  ownConnections,
  RETRY_LIMIT,
  type JobKind,
  type RoutineName,
} from '@/lib/platform/queue/boss';
import type { JobMessage } from '@/lib/platform/queue/enqueue-job';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { failJob, runJob } from './run-job';
import { refreshRankingUpdates } from '@/lib/traffic/timeline/ranking-updates';
import { queueDueArticles } from '@/lib/content/articles/wordpress/queue-delivery';
import { startDueScans } from '@/lib/visibility/scans/start-scan';
import { startDueWatches } from '@/lib/health/watch/start-watch';
import { analysisJob } from './analysis-job';
import { auditJob, blogJob } from './crawl-jobs';
import { articleJob, wordpressJob } from './article-jobs';
import { deliveryJob } from './delivery-job';
import { importJob } from './import-job';
import { indexCheckJob } from './index-check-job';
import { keywordsJob } from './keywords-job';
import { applyRetention } from './retention';
import { sampleJob } from './sample-job';
import { filterSyncJob, keepSyncsFresh, syncJob } from './sync-job';
import { visibilityActionsJob, visibilityReadingJob, visibilityScanJob } from './visibility-jobs';
import { watchJob } from './watch-job';

const definitions: Partial<Record<JobKind, JobDefinition>> = {
  import: importJob,
  analysis: analysisJob,
  article: articleJob,
  wordpress: wordpressJob,
  sample: sampleJob,
  sync: syncJob,
  'filter-sync': filterSyncJob,
  delivery: deliveryJob,
  keywords: keywordsJob,
  audit: auditJob,
  blog: blogJob,
  watch: watchJob,
  'index-check': indexCheckJob,
  'visibility-scan': visibilityScanJob,
  'visibility-reading': visibilityReadingJob,
  'visibility-actions': visibilityActionsJob,
};

const routines: Record<RoutineName, () => Promise<void>> = {
  'reconcile-subscriptions': reconcileSubscriptions,
  'publish-due-articles': queueDueArticles,
  'keep-syncs-fresh': keepSyncsFresh,
  'prune-oauth': pruneOAuth,
  'forget-expired': applyRetention,
  'queue-deliveries': queueDueDeliveries,
  'start-due-scans': startDueScans,
  'start-due-watches': startDueWatches,
  'refresh-ranking-updates': refreshRankingUpdates,
};

const abandoned = { code: 'worker_stopped', message: 'The worker stopped each time it ran this job. Try again.' };

export interface Worker {
  stop: () => Promise<void>;
}

/** A new job wakes the workers through Postgres. Polling is for jobs that wait for a time, and is most of an idle worker's cost. */
const polling = { pollingIntervalSeconds: 2, notifyPollingIntervalSeconds: 4, groupConcurrency: 1 };
const seldom = { pollingIntervalSeconds: 10 };

async function openSlot(boss: PgBoss, kind: string, definition: JobDefinition): Promise<void> {
  let slot = '';
  slot = await boss.work<JobMessage>(kind, polling, async ([job]) => {
    if (!job) return;
    const attempt = { signal: job.signal, isLast: job.retryCount >= RETRY_LIMIT };
    await logContext.run(job.data, () => runJob(definition, job.data.jobId, attempt));
    // Otherwise a line of short jobs would move on once a poll.
    boss.notifyWorker(slot);
  });
}

/** Works every queue until stopped. Any number of workers may share one database. */
export async function startWorker(): Promise<Worker> {
  const boss = await createBoss({
    ...ownConnections(2),
    useListenNotify: true,
    migrate: false,
    superviseIntervalSeconds: 5,
    monitorIntervalSeconds: 5,
  }).start();
  for (const [kind, definition] of Object.entries(definitions))
    for (let count = 0; count < definition.concurrency; count++) await openSlot(boss, kind, definition);
  for (const [name, routine] of Object.entries(routines)) {
    await boss.work(name, seldom, () => routine().catch((error: unknown) => logError(name, error)));
  }
  await boss.work<JobMessage>(ABANDONED_QUEUE, seldom, async ([job]) => {
    if (job) await failJob(job.data.jobId, abandoned);
  });
  return { stop: () => boss.stop({ timeout: 5000 }) };
}
