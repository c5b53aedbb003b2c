import { lt, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { rateLimits, sessions, verificationTokens } from '@/db/schema/auth';
import { invitations } from '@/db/schema/teams';

/** These rows hold addresses, some of people who never signed up, so none is kept past its use. */
export async function forgetExpired(): Promise<void> {
  const db = database();
  await db.delete(sessions).where(lt(sessions.expires, sql`now()`));
  await db.delete(verificationTokens).where(lt(verificationTokens.expires, sql`now()`));
  await db.delete(rateLimits).where(lt(rateLimits.resetsAt, sql`now()`));
  await db.delete(invitations).where(lt(invitations.expiresAt, sql`now() - interval '30 days'`));
}
