import { PgBoss, type ConstructorOptions } from 'pg-boss';
import { database } from '@/db/connection';
import { logError } from '@/lib/platform/log';

/** One pg-boss queue per kind, so that a long job of one kind never holds up another kind. */
export const jobKinds = [
  'import',
  'analysis',
  'sample',
  'sync',
  'filter-sync',
  'keywords',
  'visibility-scan',
  'visibility-reading',
  'visibility-actions',
  'article',
  'wordpress',
  'audit',
  'blog',
  'watch',
  'index-check',
  'delivery',
] as const;

export type JobKind = (typeof jobKinds)[number];

/** Work that belongs to no workspace and comes round by the clock, each with its cron expression. */
export const routineSchedules = {
  'reconcile-subscriptions': '41 3 * * *',
  'publish-due-articles': '*/5 * * * *',
  'keep-syncs-fresh': '*/5 * * * *',
  'prune-oauth': '41 * * * *',
  'forget-expired': '47 * * * *',
  'queue-deliveries': '* * * * *',
  'start-due-scans': '*/5 * * * *',
  'start-due-watches': '*/5 * * * *',
  'refresh-ranking-updates': '23 */6 * * *',
} as const;

export type RoutineName = keyof typeof routineSchedules;

/** Receives a job whose worker died on every attempt. */
export const ABANDONED_QUEUE = 'abandoned';

export const RETRY_LIMIT = 3;

export function createBoss(options: ConstructorOptions): PgBoss {
  const boss = new PgBoss({ db: { executeSql: (text, values) => database().$client.query(text, values) }, ...options });
  // Its workers emit plain objects, whatever the type says.
  boss.on('error', (error: { message: string }) =>
    logError('Job queue', error instanceof Error ? error : error.message),
  );
  return boss;
}

/** Connections that other work cannot use up. */
export function ownConnections(max: number): ConstructorOptions {
  const { connectionString } = database().$client.options;
  // An idle worker has no others, and `doctor` and `restore` find it by their name.
  return { db: undefined, connectionString, max, application_name: process.env.PGAPPNAME };
}

const shared = globalThis as { pagetideSender?: Promise<PgBoss> };

/** A pg-boss that only sends. Maintenance and schedules are the workers' business. */
export function sender(): Promise<PgBoss> {
  // Its callers are inside transactions, and a burst of them can hold the whole shared pool while they wait for it.
  return (shared.pagetideSender ??= createBoss({
    ...ownConnections(1),
    supervise: false,
    schedule: false,
    migrate: false,
  })
    .start()
    .catch((error: unknown) => {
      delete shared.pagetideSender;
      throw error;
    }));
}

export async function closeSender(): Promise<void> {
  const open = shared.pagetideSender;
  delete shared.pagetideSender;
  await (await open)?.stop({ graceful: false });
}

/** Creates pg-boss's tables and our queues. Runs beside the migrations, before any process sends or works. */
export async function installQueues(): Promise<void> {
  const boss = await createBoss({ supervise: false, schedule: false }).start();
  try {
    await boss.createQueue(ABANDONED_QUEUE);
    for (const [name, cron] of Object.entries(routineSchedules)) {
      // Exclusive, so that turns missed while no worker ran do not pile up.
      await boss.createQueue(name, { policy: 'exclusive', retryLimit: 0, heartbeatSeconds: 20 });
      await boss.schedule(name, cron);
    }
    for (const kind of jobKinds) {
      await boss.createQueue(kind, {
        retryLimit: RETRY_LIMIT,
        retryDelay: 2,
        // A killed worker is noticed by its missing heartbeat, long before the job would expire.
        heartbeatSeconds: 20,
        expireInSeconds: 6 * 3600,
        deadLetter: ABANDONED_QUEUE,
      });
      // Apart, since creating leaves a queue that exists as it is.
      await boss.updateQueue(kind, { notify: true });
    }
  } finally {
    await boss.stop({ graceful: false });
  }
}
