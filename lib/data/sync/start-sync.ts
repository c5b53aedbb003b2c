import { and, eq, isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { siteSources } from '@/db/schema/google';
import { requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { AppError } from '@/lib/platform/errors';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import { dateIn } from './calendar';
import { queueSync } from './queue-sync';

/** Without a range: the days that are missing or may still change. With one: every finished day in it, afresh. */
export const startSync = siteVerb({
  access: 'write',
  audit: 'Started a Google sync',
  input: z.object(rangeFields).superRefine(checkRange),
  async run({ start, end }, { site }): Promise<JobTicket> {
    await requireActiveSite(site);
    const connected = and(eq(siteSources.siteId, site.id), isNotNull(siteSources.connectionId));
    if ((await database().$count(siteSources, connected)) === 0) {
      throw new AppError('bad_input', 'This site has no Google property to sync. Connect Google and choose one first.');
    }
    if (start && start > dateIn('UTC', Date.now())) throw new AppError('bad_input', 'The start date is in the future.');
    return transaction((tx) => queueSync(tx, site, { range: start && end ? { start, end } : undefined, join: true }));
  },
});
