import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { clientSites } from '@/db/schema/teams';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { handleApiRequest } from '@/lib/api/handle-request';
import { findSite } from '@/lib/platform/verb';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { actorForMember } from '@/lib/accounts/workspaces/member-actor';
import { apiClient } from './api-client';

export function apiWithKey(key) {
  return apiClient((request) => handleApiRequest(request, async () => null), 'http://pagetide.test', key);
}

/** A REST client that calls as our own pages do, for the routes that a key may not use. */
function apiInBrowser({ workspaceId, userId }) {
  const origin = 'http://pagetide.test';
  const send = (request) => {
    request.headers.delete('authorization');
    request.headers.set('origin', origin);
    request.headers.set('host', new URL(origin).host);
    return handleApiRequest(request, () => actorForMember(workspaceId, userId));
  };
  return apiClient(send, origin, null);
}

/** A new user in a workspace of their own, with a REST client. */
export async function newAccount({ plan = undefined } = {}) {
  const actor = await ensureAccount(`${randomUUID()}@example.com`);
  if (plan) await database().update(workspaces).set({ plan }).where(eq(workspaces.id, actor.workspaceId));
  const { key, id: keyId } = await createApiKey(actor, { name: 'Tests', scope: 'write' });
  return { actor, keyId, api: apiWithKey(key), browser: apiInBrowser(actor) };
}

/** A new user who has joined the account's workspace. A client sees only `siteIds`. `api` holds a key of theirs. */
export async function newMember({ actor: { workspaceId } }, role, siteIds = []) {
  const email = `${randomUUID()}@example.com`;
  const [{ id: userId }] = await database().insert(users).values({ email }).returning();
  await database().insert(memberships).values({ workspaceId, userId, role });
  for (const siteId of siteIds) await database().insert(clientSites).values({ workspaceId, userId, siteId });
  // A client cannot make a key, but keeps one made before a demotion.
  const maker = { type: 'user', workspaceId, userId, role: 'member' } as const;
  const { key, id: keyId } = await createApiKey(maker, { name: 'Tests', scope: 'write' });
  const actor = await actorForMember(workspaceId, userId);
  return { actor, email, keyId, api: apiWithKey(key), browser: apiInBrowser(actor) };
}

/** A new account with one site. `path` is the site's REST path; `write` stores facts as an import would. */
export async function newSite({ plan = undefined, ...fields } = {}) {
  const account = await newAccount({ plan });
  const { id } = await account.api.post('/sites', { name: 'Example', url: 'https://example.com', ...fields });
  const site = await findSite(account.actor, id);
  const write = (dataset, rows, options = {}) =>
    transaction((tx) => writeFacts(tx, site, { dataset, origin: 'import', rows, ...options }));
  return { ...account, site, path: `/sites/${id}`, write };
}
