import { and, eq, sql } from 'drizzle-orm';
import { describe, expect, it, vi } from 'vitest';
import { database } from '@/db/connection';
import { oauthClients, oauthGrants, oauthTokens } from '@/db/schema/oauth';
import { memberships } from '@/db/schema/workspaces';
import { createCluster } from '@/lib/traffic/clusters/create-clusters';
import { mcpUrl } from '@/lib/platform/settings';
import { actorForAccessToken } from '@/lib/accounts/oauth/access-token';
import { listConnectedApps, revokeConnectedApp } from '@/lib/accounts/oauth/connected-apps';
import { describeConsent } from '@/lib/accounts/oauth/consent';
import { pruneOAuth } from '@/lib/accounts/oauth/prune';
import { listSites } from '@/lib/accounts/sites/get-site';
import { apiWithKey, newAccount, newMember, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { age, attempt, connectApp, postForm, register } from './support';

withDatabase();

const refusedAs = (error) => ({ status: 400, body: { error } });
const actorOf = (tokens) => actorForAccessToken(tokens.access_token);
describe('a code', () => {
  it('gives tokens that are stored hashed, and that REST does not take', async () => {
    const { actor } = await newAccount();
    const { tokens } = await connectApp(actor);
    expect(tokens).toMatchObject({ token_type: 'Bearer', scope: 'read write', expires_in: expect.closeTo(3600, -1) });
    expect(await actorOf(tokens)).toMatchObject({ ...actor, type: 'app', scope: 'write', appName: 'Assistant' });
    expect(await actorForAccessToken(tokens.refresh_token)).toBeNull();
    expect((await apiWithKey(tokens.access_token).request('GET', '/sites')).status).toBe(401);
    const stored = JSON.stringify(await database().select().from(oauthTokens));
    for (const secret of [tokens.access_token, tokens.refresh_token]) expect(stored).not.toContain(secret.slice(4));
  });

  it.each([
    ['another verifier', { code_verifier: 'v'.repeat(43) }, 'invalid_grant'],
    ['no verifier', { code_verifier: undefined }, 'invalid_grant'],
    ['another return address', { redirect_uri: 'https://assistant.example/other' }, 'invalid_grant'],
    ['another resource', { resource: 'https://elsewhere.example/mcp' }, 'invalid_target'],
    ['another grant', { grant_type: 'password' }, 'unsupported_grant_type'],
    ['a NUL in it', { code: 'a\0b' }, 'invalid_request'],
  ])('is refused with %s', async (_name, form, error) => {
    const app = await attempt();
    expect(await app.exchange(await app.approve((await newAccount()).actor), form)).toMatchObject(refusedAs(error));
  });

  it('is refused to another client, and after five minutes', async () => {
    const app = await attempt();
    const code = await app.approve((await newAccount()).actor);
    const { client_id } = (await register()).body;
    expect(await app.exchange(code, { client_id })).toMatchObject(refusedAs('invalid_grant'));
    await age('301 seconds');
    expect(await app.exchange(code)).toMatchObject(refusedAs('invalid_grant'));
  });

  it('ends the connection when it is used again, but not for someone who lacks the verifier', async () => {
    const app = await attempt();
    const code = await app.approve((await newAccount()).actor);
    const { body: tokens } = await app.exchange(code, { redirect_uri: undefined });
    await app.exchange(code, { code_verifier: 'v'.repeat(43) });
    expect(await actorOf(tokens)).not.toBeNull();
    expect(await app.exchange(code)).toMatchObject(refusedAs('invalid_grant'));
    expect(await actorOf(tokens)).toBeNull();
  });
});

describe('a refresh token', () => {
  it('rotates, and ends the connection when an old one comes back', async () => {
    const app = await connectApp((await newAccount()).actor);
    await age('61 minutes');
    expect(await actorOf(app.tokens)).toBeNull();
    const { body: second } = await app.refresh(app.tokens.refresh_token);
    expect(await actorOf(second)).not.toBeNull();
    await age('61 seconds');
    expect(await app.refresh(app.tokens.refresh_token)).toMatchObject(refusedAs('invalid_grant'));
    expect(await actorOf(second)).toBeNull();
    expect(await app.refresh(second.refresh_token)).toMatchObject(refusedAs('invalid_grant'));
  });

  it.each([0, 5])('serves requests made together, whichever answer the app keeps (%i)', async (kept) => {
    const app = await connectApp((await newAccount()).actor);
    const answers = await Promise.all(Array.from({ length: 6 }, () => app.refresh(app.tokens.refresh_token)));
    for (const { body } of answers) expect(await actorOf(body)).not.toBeNull();
    await age('61 minutes');
    expect((await app.refresh(answers[kept].body.refresh_token)).status).toBe(200);
  });

  it('has a grace period that reuse does not lengthen, and that no other client has', async () => {
    const app = await connectApp((await newAccount()).actor);
    const again = (form?) => app.refresh(app.tokens.refresh_token, form);
    await again();
    await age('35 seconds');
    expect(await again({ client_id: (await register()).body.client_id })).toMatchObject(refusedAs('invalid_grant'));
    const { body } = await again();
    expect(await actorOf(body)).not.toBeNull();
    await age('35 seconds');
    expect(await again()).toMatchObject(refusedAs('invalid_grant'));
    expect(await actorOf(body)).toBeNull();
  });

  it('gives a second holder no lasting connection of their own', async () => {
    const app = await connectApp((await newAccount()).actor);
    const [own, copied] = [await app.refresh(app.tokens.refresh_token), await app.refresh(app.tokens.refresh_token)];
    await age('61 minutes');
    const { body: next } = await app.refresh(copied.body.refresh_token);
    expect(await actorOf(next)).not.toBeNull();
    await age('61 seconds');
    expect(await app.refresh(own.body.refresh_token)).toMatchObject(refusedAs('invalid_grant'));
    expect(await actorOf(next)).toBeNull();
  });

  it('is still good after a fault on our side', async () => {
    const app = await connectApp((await newAccount()).actor);
    vi.spyOn(console, 'error').mockImplementationOnce(() => {});
    await database().execute(sql`alter table oauth_tokens add constraint fault check (kind <> 'access') not valid`);
    expect(await app.refresh(app.tokens.refresh_token)).toMatchObject({ status: 500, body: { error: 'server_error' } });
    await database().execute(sql`alter table oauth_tokens drop constraint fault`);
    expect((await app.refresh(app.tokens.refresh_token)).status).toBe(200);
  });

  it('can narrow the scope, and never widen it', async () => {
    const { actor } = await newAccount();
    const [reader, writer] = [await connectApp(actor, { scope: 'read' }), await connectApp(actor)];
    const widened = await reader.refresh(reader.tokens.refresh_token, { scope: 'read write' });
    const narrowed = await writer.refresh(writer.tokens.refresh_token, { scope: 'read' });
    for (const { body } of [widened, narrowed])
      expect([body.scope, (await actorOf(body)).scope]).toEqual(['read', 'read']);
  });

  it('can be revoked by its own client only', async () => {
    const { client_id, tokens } = await connectApp((await newAccount()).actor);
    const revoke = (client_id) => postForm('/oauth/revoke', { client_id, token: tokens.refresh_token });
    await revoke((await register()).body.client_id);
    expect(await actorOf(tokens)).not.toBeNull();
    expect((await revoke(client_id)).status).toBe(200);
    expect(await actorOf(tokens)).toBeNull();
  });
});

describe('an access token', () => {
  it('stays with the site in its address, whatever a refresh asks for', async () => {
    const { actor, api, site } = await newSite();
    const other = await api.post('/sites', { name: 'Other', url: 'https://other.example' });
    const app = await connectApp(actor, { resource: `${mcpUrl()}?toolsets=all&site=${site.id}` });
    const elsewhere = { resource: `${mcpUrl()}?site=${other.id}` };
    expect(await app.refresh(app.tokens.refresh_token, elsewhere)).toMatchObject(refusedAs('invalid_target'));
    const { body } = await app.refresh(app.tokens.refresh_token, { resource: mcpUrl() });
    expect((await listSites(await actorOf(body), {})).data.map(({ id }) => id)).toEqual([site.id]);
    await api.delete(`/sites/${site.id}`);
    expect(await actorOf(body)).toBeNull();
  });

  it('follows its user’s role, and dies with the membership', async () => {
    const { actor, site } = await newSite();
    const member = (await newMember({ actor }, 'member')).actor;
    const app = await connectApp(member);
    const write = async () =>
      createCluster(await actorOf(app.tokens), { siteId: site.id, name: 'A', patterns: ['/a'] });
    await write();
    const membership = and(eq(memberships.workspaceId, actor.workspaceId), eq(memberships.userId, member.userId));
    await database().update(memberships).set({ role: 'client' }).where(membership);
    await expect(write()).rejects.toMatchObject({ status: 404 });
    await database().delete(memberships).where(membership);
    await database()
      .insert(memberships)
      .values({ workspaceId: actor.workspaceId, userId: member.userId, role: 'admin' });
    expect(await actorOf(app.tokens)).toBeNull();
    expect(await app.refresh(app.tokens.refresh_token)).toMatchObject(refusedAs('invalid_grant'));
  });

  it('is no good once the endpoint has another address', async () => {
    const app = await connectApp((await newAccount()).actor, { resource: undefined });
    vi.stubEnv('PAGETIDE_MCP_PATH', '/elsewhere');
    expect(await actorOf(app.tokens)).toBeNull();
    expect(await app.refresh(app.tokens.refresh_token)).toMatchObject(refusedAs('invalid_grant'));
  });
});

it('shows members their own apps and admins all, and lets either disconnect what they see', async () => {
  const { actor: owner, api } = await newAccount();
  const client = (await newMember({ actor: owner }, 'client')).actor;
  const [ownersApp, clientsApp] = [await connectApp(owner), await connectApp(client)];
  expect(clientsApp.tokens.scope).toBe('read');
  await (await attempt()).approve(owner);
  const [clients, owners, ...unfinished] = (await api.get('/connected-apps')).data;
  expect([owners.scope, owners.returnsTo, unfinished]).toEqual(['write', 'assistant.example', []]);
  expect((await listConnectedApps(client, {})).data).toEqual([clients]);
  await expect(revokeConnectedApp(client, { appId: owners.id })).rejects.toMatchObject({ status: 404 });
  await revokeConnectedApp(client, { appId: clients.id });
  expect([await actorOf(clientsApp.tokens), (await actorOf(ownersApp.tokens)).grantId]).toEqual([null, owners.id]);
  await api.delete(`/connected-apps/${owners.id}`);
  expect(await actorOf(ownersApp.tokens)).toBeNull();
});

it('prunes lapsed connections and unused clients, and keeps a client that may come back', async () => {
  const { actor } = await newAccount();
  const lapsed = await connectApp(actor);
  await age('31 days');
  const [live, unused] = [await connectApp(actor), await attempt()];
  await database()
    .update(oauthClients)
    .set({ keepUntil: new Date(0) });
  await pruneOAuth();
  expect((await database().select().from(oauthGrants)).map(({ clientId }) => clientId)).toEqual([live.client_id]);
  expect((await describeConsent(actor, unused.query)).fault).toMatch('not registered');
  expect((await describeConsent(actor, lapsed.query)).appName).toBe('Assistant');
});
