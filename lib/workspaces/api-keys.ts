import { createHash, randomBytes } from 'node:crypto';
import { and, desc, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { apiKeys } from '@/db/schema/workspaces';
import type { Actor } from '@/lib/core/actor';
import { notFound } from '@/lib/core/errors';
import { idOf, requiredText } from '@/lib/core/input';
import { listFields, sliceList, type List } from '@/lib/core/list';
import { workspaceVerb } from '@/lib/core/verb';
import { actorForMember, type UserActor } from './member-actor';

export interface ApiKeyView {
  id: string;
  name: string;
  scope: 'read' | 'write';
  prefix: string;
  createdAt: string;
  lastUsedAt: string | null;
}

const LAST_USED_PRECISION_MS = 60_000;

// A key is 256 random bits, so a fast hash is enough: there is nothing to guess.
function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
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
    const key = `pt_${randomBytes(32).toString('base64url')}`;
    const [created] = await database()
      .insert(apiKeys)
      .values({ workspaceId, userId, name, scope, hash: hashKey(key), prefix: key.slice(0, 9) })
      .returning();
    return { ...toView(created!), key };
  },
});

export const listApiKeys = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<ApiKeyView>> {
    const keys = await database()
      .select()
      .from(apiKeys)
      .where(and(eq(apiKeys.workspaceId, actor.workspaceId), isNull(apiKeys.revokedAt)))
      .orderBy(desc(apiKeys.createdAt));
    return sliceList(keys.map(toView), input);
  },
});

export const revokeApiKey = workspaceVerb({
  access: 'write',
  audit: 'Revoked an API key',
  input: z.object({ keyId: z.string() }),
  async run({ keyId }, { actor }): Promise<void> {
    const own = and(eq(apiKeys.id, idOf('API key', keyId)), eq(apiKeys.workspaceId, actor.workspaceId));
    const revoked = await database()
      .update(apiKeys)
      .set({ revokedAt: new Date() })
      .where(and(own, isNull(apiKeys.revokedAt)));
    if (revoked.rowCount === 0) throw notFound('API key');
  },
});

/** The key's actor, with its owner's role as it is now. Null for a key that is unknown or revoked. */
export async function actorForKey(key: string): Promise<Extract<Actor, { type: 'key' }> | null> {
  const [found] = await database()
    .select()
    .from(apiKeys)
    .where(and(eq(apiKeys.hash, hashKey(key)), isNull(apiKeys.revokedAt)));
  const owner = found && (await actorForMember(found.workspaceId, found.userId));
  if (!found || !owner) return null;
  const { id: keyId, scope, lastUsedAt } = found;
  if (Date.now() - (lastUsedAt?.getTime() ?? 0) > LAST_USED_PRECISION_MS) {
    await database().update(apiKeys).set({ lastUsedAt: new Date() }).where(eq(apiKeys.id, keyId));
  }
  return { ...owner, type: 'key', keyId, scope };
}
