import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { database } from '@/db/connection';
import { oauthClients } from '@/db/schema/oauth';
import { publicUrl } from '@/lib/platform/settings';
import { knownDocuments } from '@/lib/accounts/oauth/clients/known-documents';
import { describeConsent } from '@/lib/accounts/oauth/consent';
import { startPublisher } from '../../standins/oauth-publisher';
import { redirectTo } from '../../standins/web-server';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { attempt, connectApp, postForm, REDIRECT, register, send } from './support';

withDatabase();

let publisher, actor;
afterAll(() => publisher.stop());
beforeAll(async () => {
  publisher = await startPublisher();
  process.env.PAGETIDE_FETCH_ALLOW = publisher.host;
  ({ actor } = await newAccount());
});

const unauthenticated = { status: 401, body: { error: 'invalid_client' } };

function publish(fields = {}) {
  const path = `/${randomUUID()}/client.json`;
  const client_id = `${publisher.url}${path}`;
  publisher.documents[path] = { client_id, client_name: 'Published', redirect_uris: [REDIRECT], ...fields };
  return { path, client_id, readings: () => publisher.requests.filter((read) => read === path).length };
}

const consentFor = async (client_id) => describeConsent(actor, (await attempt({ client_id })).query);

describe('registration', () => {
  it.each([
    [{ redirect_uris: undefined }, 'invalid_redirect_uri'],
    [{ redirect_uris: ['http://assistant.example/callback'] }, 'invalid_redirect_uri'],
    [{ redirect_uris: ['JavaScript:alert(1)', 'data:text/html,a', `${REDIRECT}#a`] }, 'invalid_redirect_uri'],
    [{ redirect_uris: ['microsoft-edge:https://a.example', 'x-safari-https://a.example'] }, 'invalid_redirect_uri'],
    [{ client_name: 'a\0b' }, 'invalid_client_metadata'],
    [{ grant_types: ['client_credentials'] }, 'invalid_client_metadata'],
    [{ token_endpoint_auth_method: 'private_key_jwt' }, 'invalid_client_metadata'],
  ])('refuses %j', async (metadata, error) => {
    expect(await register(metadata)).toMatchObject({ status: 400, body: { error } });
  });

  it('refuses bodies of the wrong kind', async () => {
    expect((await send('/oauth/register', { method: 'POST', body: '{' })).body.error_description).toMatch('JSON');
    expect((await send('/oauth/token', { method: 'POST', body: '{}' })).body.error_description).toMatch('urlencoded');
  });

  it('takes direction marks out of a name, and does not vouch for it', async () => {
    const { client_id } = (await register({ client_name: '\u202eClaude\n by  us' })).body;
    expect(await consentFor(client_id)).toMatchObject({ appName: 'Claude by us', publisher: null });
  });

  it('holds a client that was given a secret to it', async () => {
    const { client_id, client_secret } = (await register({ token_endpoint_auth_method: undefined })).body;
    const app = await attempt({ client_id });
    const code = await app.approve(actor);
    expect(await app.exchange(code)).toMatchObject(unauthenticated);
    expect(await app.exchange(code, { client_secret: 'wrong' })).toMatchObject(unauthenticated);
    const authorization = `Basic ${btoa(`${client_id}:${client_secret}`)}`;
    const { body } = await app.exchange(code, { client_id: undefined }, { authorization });
    expect((await app.refresh(body.refresh_token, { client_secret })).status).toBe(200);
  });

  it('is limited for each caller', async () => {
    const answers = await Promise.all(Array.from({ length: 61 }, (_, index) => register({}, `${index}, one caller`)));
    const refused = answers.filter(({ status }) => status !== 201);
    expect(refused.map(({ status, headers }) => [status, headers.has('retry-after')])).toEqual([[429, true]]);
    expect((await register()).status).toBe(201);
  });
});

describe('a metadata document', () => {
  it('is read once, again when stale, and outlives an outage but not its withdrawal', async () => {
    const { client_id, path, readings } = publish();
    expect(await consentFor(client_id)).toMatchObject({ appName: 'Published', publisher: publisher.host });
    const app = await connectApp(actor, { client_id });
    expect(readings()).toBe(1);

    async function become(document) {
      publisher.documents[path] = document;
      await database()
        .update(oauthClients)
        .set({ staleAt: new Date(0) })
        .where(eq(oauthClients.id, client_id));
    }
    await become({ ...publisher.documents[path], client_name: 'Renamed' });
    expect((await consentFor(client_id)).appName).toBe('Renamed');
    await become((response) => response.writeHead(503).end());
    const { body } = await app.refresh(app.tokens.refresh_token);
    expect(body.access_token).toBeDefined();
    await become(undefined);
    expect(await app.refresh(body.refresh_token)).toMatchObject(unauthenticated);
  });

  it.each([
    ['names another id', (own) => ({ ...own, client_id: 'https://other.example/client.json' }), 'another client_id'],
    ['relies on a secret', (own) => ({ ...own, token_endpoint_auth_method: 'client_secret_post' }), 'secret'],
    ['is too large', (own) => ({ ...own, padding: 'a'.repeat(70_000) }), 'larger than'],
    ['redirects', () => redirectTo('/elsewhere'), 'redirects'],
    ['is not JSON', () => (response) => response.end('<html>'), 'not JSON'],
  ])('is refused if it %s', async (_name, change, cause) => {
    const { client_id, path } = publish();
    publisher.documents[path] = change(publisher.documents[path]);
    expect(await consentFor(client_id)).toEqual({ fault: expect.stringContaining(cause) });
  });

  it('is not fetched from a private address, or for the token endpoint alone', async () => {
    const { client_id, readings } = publish();
    expect(await postForm('/oauth/token', { client_id })).toMatchObject(unauthenticated);
    vi.stubEnv('PAGETIDE_FETCH_ALLOW', '');
    expect((await consentFor(client_id)).fault).toMatch('not a public address');
    expect(readings()).toBe(0);
  });
});

describe('private_key_jwt', () => {
  async function newKey() {
    const kid = randomUUID();
    const { privateKey, publicKey } = await generateKeyPair('RS256');
    async function proof(id, claims = {}) {
      const exp = Math.floor(Date.now() / 1000) + 60;
      const usual = { iss: id, sub: id, aud: `${publicUrl()}/oauth/token`, jti: randomUUID(), exp };
      return {
        client_id: undefined,
        client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
        client_assertion: await new SignJWT({ ...usual, ...claims })
          .setProtectedHeader({ alg: 'RS256', kid })
          .sign(privateKey),
      };
    }
    return { jwk: { ...(await exportJWK(publicKey)), kid }, proof };
  }
  const signing = () => ({ token_endpoint_auth_method: 'private_key_jwt', jwks_uri: `${publisher.url}/jwks.json` });

  it('takes a fresh assertion by a published key, and follows a change of keys', async () => {
    const [key, nextKey] = await Promise.all([newKey(), newKey()]);
    publisher.documents['/jwks.json'] = { keys: [key.jwk] };
    const { client_id } = publish(signing());
    const app = await attempt({ client_id });
    const code = await app.approve(actor);
    const now = Math.floor(Date.now() / 1000);
    const badClaims = [
      { aud: 'https://other.example' },
      { iss: 'other' },
      { exp: now - 120 },
      { exp: now + 9000 },
      { jti: undefined },
    ];
    const badProofs = [
      {},
      await nextKey.proof(client_id),
      ...(await Promise.all(badClaims.map((claims) => key.proof(client_id, claims)))),
    ];
    for (const proof of badProofs) expect(await app.exchange(code, proof)).toMatchObject(unauthenticated);

    const proof = await key.proof(client_id);
    const { body } = await app.exchange(code, proof);
    expect((await app.refresh(body.refresh_token, proof)).body.error_description).toMatch('has been used');
    publisher.documents['/jwks.json'] = { keys: [nextKey.jwk] };
    expect((await app.refresh(body.refresh_token, await nextKey.proof(client_id))).status).toBe(200);
  });

  it('is optional for a client that also lists none, as ChatGPT does', async () => {
    const { client_id } = publish({ ...signing(), token_endpoint_auth_methods_supported: ['none', 'private_key_jwt'] });
    expect((await connectApp(actor, { client_id })).tokens.scope).toBe('read write');
  });
});

describe('a known app whose document cannot be fetched', () => {
  const CLAUDE = 'https://claude.ai/oauth/mcp-oauth-client-metadata';
  const CALLBACK = 'https://claude.ai/api/mcp/auth_callback';
  const challenge = (response) => response.writeHead(403, { 'cf-mitigated': 'challenge' }).end('<title>Just a moment');

  /** The shipped copy, filed under an address on loopback, so that the real host is never asked. */
  function standIn(answer, realId = CLAUDE) {
    const { client_id, path } = publish();
    publisher.documents[path] = answer;
    knownDocuments.set(client_id, knownDocuments.get(realId));
    onTestFinished(() => void knownDocuments.delete(client_id));
    return { client_id, path };
  }
  const consent = async (client_id, redirect_uri) =>
    describeConsent(actor, (await attempt({ client_id, redirect_uri })).query);

  it.each([
    ['a firewall’s challenge', challenge],
    ['a dropped connection', (response) => response.destroy()],
  ])('connects and refreshes despite %s', async (_, answer) => {
    const { client_id } = standIn(answer);
    expect(await consent(client_id, CALLBACK)).toMatchObject({
      appName: 'Claude',
      destination: { label: 'claude.ai' },
    });
    const app = await connectApp(actor, { client_id, redirect_uri: CALLBACK });
    expect((await app.refresh(app.tokens.refresh_token)).status).toBe(200);
  });

  it('lets Claude Code return to loopback alone', async () => {
    const { client_id } = standIn(challenge, 'https://claude.ai/oauth/claude-code-client-metadata');
    expect(await consent(client_id, 'http://localhost:4141/callback')).toMatchObject({ appName: 'Claude Code' });
    expect(await consent(client_id, REDIRECT)).toEqual({ fault: expect.stringContaining('not one that this app') });
  });

  it.each([
    REDIRECT,
    `${CALLBACK}/more`,
    `${CALLBACK}?to=x`,
    'https://claude.ai.other.example/api/mcp/auth_callback',
    'http://localhost/callback',
  ])('is never sent back to %s', async (address) => {
    expect(await consent(standIn(challenge).client_id, address)).toEqual({
      fault: expect.stringContaining('not one that this app'),
    });
  });

  it('lends its copy to no other id', async () => {
    const { client_id, path } = standIn(challenge);
    publisher.documents[`${path}?x`] = challenge;
    expect(await consent(`${client_id}?x`, CALLBACK)).toEqual({ fault: expect.stringContaining('status 403') });
  });

  it('gives way to the real document, and to its withdrawal', async () => {
    const { client_id, path } = standIn(challenge);
    expect(await consent(client_id, CALLBACK)).toMatchObject({ appName: 'Claude' });
    publisher.documents[path] = { client_id, client_name: 'Renamed', redirect_uris: [REDIRECT] };
    await database()
      .update(oauthClients)
      .set({ staleAt: new Date(0) })
      .where(eq(oauthClients.id, client_id));
    expect(await consent(client_id, REDIRECT)).toMatchObject({ appName: 'Renamed' });
    expect(await consent(client_id, CALLBACK)).toHaveProperty('fault');
    expect(await consent(standIn(undefined).client_id, CALLBACK)).toEqual({
      fault: expect.stringContaining('status 404'),
    });
  });
});
