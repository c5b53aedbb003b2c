import { and, eq, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { addDays } from '@/lib/analysis/periods';
import { dateIn, PACIFIC } from '@/lib/data/sync/calendar';
import { sessionFor } from '@/lib/data/sync/connections/access';
import { accountOf, explain } from '@/lib/data/sync/problems';
import { sourceKinds } from '@/lib/data/sync/source-kinds';
import { runReport } from '@/lib/services/google/analytics-data';
import { GoogleFailure } from '@/lib/services/google/failure';
import { isGoogleConfigured, type SourceKind } from '@/lib/services/google/oauth';
import { searchConsoleClient } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { failed, off, ok, warning, type Verdict } from '../check';

const TIMEOUT_MS = 60_000;

/** Long enough ago for both products to have finished the day. */
const DAYS_AGO = 4;

/** One day's totals, in one request. Each answers with the number of rows. */
const reports: Record<SourceKind, (send: Send, property: string, day: string) => Promise<number>> = {
  async searchConsole(send, property, day) {
    const client = searchConsoleClient(send, property);
    return (await client.query({ startDate: day, endDate: day, dimensions: ['date'] }, 1)).rows.length;
  },
  async ga4(send, property, day) {
    const query = { startDate: day, endDate: day, dimensions: ['date'], metrics: ['sessions'] };
    return (await runReport(send, property, query, 1)).rows.length;
  },
};

/** For the site asked for, else the one that synced last. It stores no figure and shows none. */
export async function tryReport(kind: SourceKind, siteId?: string): Promise<Verdict> {
  const { label } = sourceKinds[kind];
  const [source] = await database()
    .select({ connection: googleConnections, property: siteSources.property })
    .from(siteSources)
    .innerJoin(googleConnections, eq(googleConnections.id, siteSources.connectionId))
    .where(and(eq(siteSources.kind, kind), siteId ? eq(siteSources.siteId, siteId) : undefined))
    .orderBy(googleConnections.isExpired, sql`${siteSources.syncedAt} desc nulls last`)
    .limit(1);
  if (!source) {
    const none = `No site ${siteId ? `with the id ${siteId} ` : ''}is connected to ${label}, so nothing was asked.`;
    return siteId || isGoogleConfigured()
      ? warning(none, 'Connect one on its Data page, and run this again.')
      : off(none);
  }

  const { connection, property } = source;
  const day = addDays(dateIn(PACIFIC, Date.now()), -DAYS_AGO);
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const rows = await reports[kind](sessionFor(connection, signal), property, day);
    return rows > 0
      ? ok(`${property} gave its report for ${day}.`)
      : warning(
          `${property} answered, with nothing for ${day}.`,
          'If it had traffic then, see that it is the right property.',
        );
  } catch (error) {
    const failure = signal.aborted ? new GoogleFailure('network', 'no answer in time') : error;
    if (!(failure instanceof GoogleFailure)) throw failure;
    return failed(
      `${property} gave no report.`,
      explain(failure, { kind, property, ...accountOf(connection) }).message,
    );
  }
}
