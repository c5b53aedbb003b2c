import { DrizzleAdapter } from '@auth/drizzle-adapter';
import { database } from '@/db/connection';
import { outlastRestart } from '@/db/outage';
import { accounts, sessions, users, verificationTokens } from '@/db/schema/auth';

/** next-auth takes a database error for "not signed in", so a restart of Postgres would send everyone to sign in. */
export function patientAdapter(): ReturnType<typeof DrizzleAdapter> {
  const adapter = DrizzleAdapter(database(), {
    usersTable: users,
    accountsTable: accounts,
    sessionsTable: sessions,
    verificationTokensTable: verificationTokens,
  });
  return {
    ...adapter,
    getSessionAndUser: (token) => outlastRestart(async () => adapter.getSessionAndUser!(token)),
    updateSession: (session) => outlastRestart(async () => adapter.updateSession!(session)),
  };
}
