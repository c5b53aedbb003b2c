import { createHash } from 'node:crypto';
import { and, eq, gt, lte } from 'drizzle-orm';
import { database } from '@/db/connection';
import type { GoogleConnection } from '@/db/schema/google';
import { googleReports } from '@/db/schema/google-reports';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { addDays } from '@/lib/analysis/periods';
import { scopeKey } from '@/lib/analysis/site-scope';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { Send } from '@/lib/services/google/session';
import { HOUR_MS } from '@/lib/data/sync/calendar';
import { sessionFor } from '@/lib/data/sync/connections/access';
import { accountOf, explain } from '@/lib/data/sync/problems';
import type { LinkedProperty } from './linked-property';

export type LiveProperty = LinkedProperty & { connection: GoogleConnection };

export interface Provenance {
  source: 'stored' | 'google' | 'cache';
  /** When Google was asked. Null for stored data. */
  fetchedAt: string | null;
}

/** A report is fetched once and paged from the cache, since Google's own pages can repeat and skip tied rows. */
export const MAX_LIVE_ROWS = 25_000;

export const cutOff: Note = {
  code: 'capped',
  message: 'Only the 25,000 largest rows were fetched. Ask for a shorter period or fewer dimensions to see the rest.',
};

/** Clients give up on a call after a minute. */
const DEADLINE_MS = 45_000;

const SETTLED_AFTER_DAYS = 5;

/** Questions must not use up the quota that the site's sync needs. */
const liveRate = { max: 60, seconds: 60, description: '60 live Google reports a minute per site' };

function explained(error: unknown, { kind, property, connection }: LiveProperty, deadline: AbortSignal): unknown {
  const failure = deadline.aborted ? new GoogleFailure('network', 'no answer in time') : error;
  if (!(failure instanceof GoogleFailure)) return error;
  if (failure.kind === 'refused') return new AppError('bad_input', `Google refused this report: ${failure.message}`);
  const account = { ...accountOf(connection), email: 'The connected Google account' };
  const { code, message } = explain(failure, { kind, property, ...account });
  return new AppError(code, message);
}

/** Google's answer for the site's own property, from the cache where the same was asked a short while ago. */
export async function askGoogle<Content>(
  site: Site,
  linked: LiveProperty,
  request: { endDate: string },
  ask: (send: Send) => Promise<Content>,
): Promise<Provenance & { content: Content }> {
  const { kind, property, connection } = linked;
  const key = createHash('sha256')
    .update(JSON.stringify([connection.id, kind, property, scopeKey(site), request]))
    .digest('hex');
  const [cached] = await database()
    .select()
    .from(googleReports)
    .where(and(eq(googleReports.siteId, site.id), eq(googleReports.key, key), gt(googleReports.expiresAt, new Date())));
  if (cached) return { source: 'cache', fetchedAt: cached.fetchedAt.toISOString(), content: cached.content as Content };

  await spendRateLimit(`google-reports:${site.id}`, liveRate);
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  const content = await ask(sessionFor(connection, deadline)).catch((error: unknown) => {
    throw explained(error, linked, deadline);
  });

  const fetchedAt = new Date();
  const hours = request.endDate < addDays(today(), -SETTLED_AFTER_DAYS) ? 24 : 1;
  const expiresAt = new Date(fetchedAt.getTime() + hours * HOUR_MS);
  await database().delete(googleReports).where(lte(googleReports.expiresAt, fetchedAt));
  await database()
    .insert(googleReports)
    .values({ siteId: site.id, connectionId: connection.id, key, content, fetchedAt, expiresAt })
    .onConflictDoNothing();
  return { source: 'google', fetchedAt: fetchedAt.toISOString(), content };
}
