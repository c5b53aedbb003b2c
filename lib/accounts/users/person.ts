import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import type { Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';

/** A signed-in user, apart from any workspace. Signing in has proved that the address is theirs. */
export interface Person {
  userId: string;
  email: string;
}

/** For a `personal` verb, whose actor is always a user. */
export async function personOf(actor: Actor): Promise<Person> {
  const [person] = await database()
    .select({ userId: users.id, email: users.email })
    .from(users)
    .where(eq(users.id, (actor as UserActor).userId));
  if (!person) throw notFound('Account');
  return person;
}
