import { expect, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { patientAdapter } from '@/lib/accounts/sign-in/adapter';
import { withDatabase } from '../../support/database';

withDatabase();

it('finds a session although the database is away at first', async () => {
  const adapter = patientAdapter();
  const user = await adapter.createUser({ id: crypto.randomUUID(), email: 'ann@example.com', emailVerified: null });
  await adapter.createSession({ sessionToken: 'token', userId: user.id, expires: new Date(Date.now() + 60_000) });
  const away = new Error('the database system is shutting down');
  vi.spyOn(database().$client, 'query').mockRejectedValueOnce(away).mockRejectedValueOnce(away);
  expect((await adapter.getSessionAndUser('token')).user.email).toBe('ann@example.com');
});
