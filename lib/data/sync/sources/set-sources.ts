import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { siteSources, type GoogleConnection } from '@/db/schema/google';
import { requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import { findConnection } from '../connections/access';
import { missingScope } from '../problems';
import { queueSync } from '../queue-sync';
import { checkChoice, propertyFields, type PropertyChoice } from './source-input';

/** Points a site at its properties and starts the backfill. */
export async function attachSources(
  tx: Transaction,
  siteId: string,
  connection: GoogleConnection,
  choice: PropertyChoice,
): Promise<JobTicket> {
  const chosen = [
    ['searchConsole', choice.searchConsoleProperty],
    ['ga4', choice.ga4PropertyId],
  ] as const;
  for (const [kind, property] of chosen) {
    if (property === null) {
      await tx
        .update(siteSources)
        .set({ connectionId: null })
        .where(and(eq(siteSources.siteId, siteId), eq(siteSources.kind, kind)));
    }
    if (!property) continue;
    if (!connection.grants.includes(kind)) {
      const { code, message } = missingScope({ kind, email: connection.email });
      throw new AppError(code, message);
    }
    const source = { connectionId: connection.id, property, progress: 0, syncedAt: null };
    await tx
      .insert(siteSources)
      .values({ siteId, kind, ...source })
      .onConflictDoUpdate({ target: [siteSources.siteId, siteSources.kind], set: source });
  }
  return queueSync(tx, { id: siteId, workspaceId: connection.workspaceId });
}

export const setSources = siteVerb({
  access: 'write',
  audit: 'Chose the Google properties to sync',
  input: z.object({ connectionId: requiredText(100), ...propertyFields }).superRefine(checkChoice),
  async run({ connectionId, ...choice }, { actor, site }): Promise<JobTicket> {
    const connection = await findConnection(actor, connectionId);
    if (site.isSample)
      throw new AppError('bad_input', 'The sample site’s data is generated. Add a site of your own to connect Google.');
    await requireActiveSite(site);
    return transaction((tx) => attachSources(tx, site.id, connection, choice));
  },
});
