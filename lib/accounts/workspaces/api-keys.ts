import { and, desc, eq, isNull, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { apiKeys } from '@/db/schema/workspaces';
import { can, type Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { idOf, requiredText } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { hashToken, newToken } from '@/lib/platform/token';
import { workspaceVerb } from '@/lib/platform/verb';
import { actorForMember, type UserActor } from './member-actor';

export interface ApiKeyView {
  id: string;
  name: string;
  scope: 'read' | 'write';
  prefix: string;
  createdAt: string;
  lastUsedAt: string | null;
}

/** `owner` is the address of the member whose role the key has. */
export type OwnedApiKey = ApiKeyView & { owner: string };

const LAST_USED_PRECISION_MS = 60_000;

/** Admins look after every key of the workspace, and others after their own. */
function managedKeys(actor: Actor): SQL | undefined {
  const isOwn = actor.type === 'job' || can(actor, 'admin-read') ? undefined : eq(apiKeys.userId, actor.userId);
  return and(eq(apiKeys.workspaceId, actor.workspaceId), isNull(apiKeys.revokedAt), isOwn);
}

function toView({ id, name, scope, prefix, createdAt, lastUsedAt }: typeof apiKeys.$inferSelect): ApiKeyView {
  return { id, name, scope, prefix, createdAt: createdAt.toISOString(), lastUsedAt: lastUsedAt?.toISOString() ?? null };
}

/** The answer is the only place where the key itself ever appears. */
export const createApiKey = workspaceVerb({
  access: 'account',
  audit: ({ name, scope }) => `Created the ${scope === 'read' ? 'read-only' : 'read-write'} API key “${name}”`,
  input: z.object({ name: requiredText(80), scope: z.enum(['read', 'write']) }),
  async run({ name, scope }, { actor }): Promise<ApiKeyView & { key: string }> {
    const { workspaceId, userId } = actor as UserActor;
    const key = `pt_${newToken()}`;
    const [created] = await database()
      .insert(apiKeys)
      .values({ workspaceId, userId, name, scope, hash: hashToken(key), prefix: key.slice(0, 9) })
      .returning();
    return { ...toView(created!), key };
  },
});

export const listApiKeys = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<OwnedApiKey>> {
    const keys = await database()
      .select({ key: apiKeys, owner: users.email })
      .from(apiKeys)
      .innerJoin(users, eq(users.id, apiKeys.userId))
      .where(managedKeys(actor))
      .orderBy(desc(apiKeys.createdAt));
    return sliceList(
      keys.map(({ key, owner }) => ({ ...toView(key), owner })),
      input,
    );
  },
});

export const revokeApiKey = workspaceVerb({
  access: 'write',
  input: z.object({ keyId: z.string() }),
  async run({ keyId }, { actor, auditAs }): Promise<void> {
    const [revoked] = await database()
      .update(apiKeys)
      .set({ revokedAt: new Date() })
      .where(and(eq(apiKeys.id, idOf('API key', keyId)), managedKeys(actor)))
      .returning();
    if (!revoked) throw notFound('API key');
    auditAs(`Revoked the API key “${revoked.name}”`);
  },
});

/** The key's actor, with its owner's role as it is now. Null for a key that is unknown or revoked. */
export async function actorForKey(key: string): Promise<Extract<Actor, { type: 'key' }> | null> {
  const [found] = await database()
    .select()
    .from(apiKeys)
    .where(and(eq(apiKeys.hash, hashToken(key)), isNull(apiKeys.revokedAt)));
  const owner = found && (await actorForMember(found.workspaceId, found.userId));
  if (!found || !owner) return null;
  const { id: keyId, scope, lastUsedAt } = found;
  if (Date.now() - (lastUsedAt?.getTime() ?? 0) > LAST_USED_PRECISION_MS) {
    await database().update(apiKeys).set({ lastUsedAt: new Date() }).where(eq(apiKeys.id, keyId));
  }
  return { ...owner, type: 'key', keyId, scope };
}
