import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database, type Transaction } from '@/db/connection';
import { users, verificationTokens } from '@/db/schema/auth';
import { auditEvents, invitations } from '@/db/schema/teams';
import { memberships } from '@/db/schema/workspaces';
import { listOf } from '@/lib/analysis/format';
import { lockWorkspace } from '@/lib/accounts/billing/lock';
import { AppError } from '@/lib/platform/errors';
import { forgetRateLimits } from '@/lib/platform/rate-limit';
import { workspaceVerb } from '@/lib/platform/verb';
import { isLastOwner } from '@/lib/accounts/members/membership';
import { eraseWorkspaces } from './erase-workspaces';
import { workspacesOf } from '@/lib/accounts/users/get-account';
import { personOf, type Person } from '@/lib/accounts/users/person';

/** The workspaces that nobody else is in. One that others would be left in without an owner stops the deletion. */
async function workspacesToErase(db: Database, userId: string): Promise<string[]> {
  const alone: string[] = [];
  const orphaned: string[] = [];
  for (const { id, name, role } of await workspacesOf(db, userId)) {
    if ((await db.$count(memberships, eq(memberships.workspaceId, id))) === 1) alone.push(id);
    else if (await isLastOwner(db, { type: 'user', userId, workspaceId: id, role })) orphaned.push(`“${name}”`);
  }
  if (orphaned.length === 0) return alone;
  throw new AppError(
    'last_owner',
    `You are the only owner of ${listOf(orphaned)}, where others work. Make one of them an owner, or delete it, first.`,
  );
}

async function forgetAddress(tx: Transaction, email: string): Promise<void> {
  const whole = String.raw`(?<![^\s“])${email.replace(/\W/g, '\\$&')}(?![^\s,”])`;
  await tx
    .update(auditEvents)
    .set({ summary: sql`regexp_replace(${auditEvents.summary}, ${whole}, 'a deleted account', 'g')` })
    .where(sql`strpos(${auditEvents.summary}, ${email}) > 0`);
  await tx.delete(invitations).where(eq(invitations.email, email));
  await tx.delete(verificationTokens).where(eq(verificationTokens.identifier, email));
}

/** `confirm` is the account's address. It takes a person, since one who is in no workspace may go too. */
export async function eraseAccount({ userId, email }: Person, confirm: string): Promise<void> {
  if (confirm.trim().toLowerCase() !== email) {
    throw new AppError('bad_input', 'To confirm, give the account’s email address.');
  }
  const doomed = await workspacesToErase(database(), userId);
  await eraseWorkspaces(doomed, async (tx) => {
    await tx.select().from(users).where(eq(users.id, userId)).for('update');
    const ids = (await workspacesOf(tx, userId)).map(({ id }) => id).sort();
    for (const id of ids) await lockWorkspace(tx, 'members', id);
    if (String(await workspacesToErase(tx, userId)) !== String(doomed)) {
      throw new AppError('workspace_changed', 'Someone has just joined or left a workspace of yours. Try again.');
    }
    await tx.delete(users).where(eq(users.id, userId));
    const departure = { via: 'page' as const, summary: 'Left the workspace by deleting their account' };
    if (ids.length > 0) await tx.insert(auditEvents).values(ids.map((workspaceId) => ({ ...departure, workspaceId })));
    await forgetAddress(tx, email);
    await forgetRateLimits(tx, [userId, email]);
  });
}

export const deleteAccount = workspaceVerb({
  access: 'personal',
  audit: false,
  input: z.object({ confirm: z.string().default('') }),
  run: async ({ confirm }, { actor }): Promise<void> => eraseAccount(await personOf(actor), confirm),
});
