import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { oauthTokens } from '@/db/schema/oauth';
import { handleOAuthRequest } from '@/lib/api/oauth-endpoints';
import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { decideConsent } from '@/lib/accounts/oauth/consent';

export const REDIRECT = 'https://assistant.example/callback';

/** Stands for time passing. */
export function age(interval) {
  const earlier = (column) => sql`${column} - ${interval}::interval`;
  return database()
    .update(oauthTokens)
    .set({ expiresAt: earlier(oauthTokens.expiresAt), spentAt: earlier(oauthTokens.spentAt) });
}

export async function send(path, init = {}) {
  const response = await handleOAuthRequest(new Request(`${publicUrl()}${path}`, init));
  return { status: response.status, headers: response.headers, body: await response.json().catch(() => null) };
}

const defined = (fields) => new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined));

export const postForm = (path, fields, headers = {}) => send(path, { method: 'POST', body: defined(fields), headers });

export function register(metadata = {}, caller = randomUUID()) {
  const usual = { client_name: 'Assistant', redirect_uris: [REDIRECT], token_endpoint_auth_method: 'none' };
  const body = JSON.stringify({ ...usual, ...metadata });
  return send('/oauth/register', { method: 'POST', body, headers: { 'x-forwarded-for': caller } });
}

/** One attempt to connect, as a client makes it. A field set to undefined is left out. */
export async function attempt(fields = {}) {
  const client_id = fields.client_id ?? (await register()).body.client_id;
  const code_verifier = randomBytes(32).toString('base64url');
  const asked = {
    response_type: 'code',
    client_id,
    redirect_uri: REDIRECT,
    code_challenge: createHash('sha256').update(code_verifier).digest('base64url'),
    code_challenge_method: 'S256',
    resource: mcpUrl(),
    ...fields,
  };
  const query = defined(asked).toString();
  const token = (form, headers?) => postForm('/oauth/token', { client_id, resource: asked.resource, ...form }, headers);
  return {
    client_id,
    query,
    async approve(actor, scope = 'write') {
      const outcome = await decideConsent(actor, query, { allow: true, workspaceId: actor.workspaceId, scope });
      if (outcome.fault) throw new Error(outcome.fault);
      return new URL(outcome.returnTo).searchParams.get('code');
    },
    exchange: (code, form = {}, headers?) =>
      token(
        { grant_type: 'authorization_code', code, code_verifier, redirect_uri: asked.redirect_uri, ...form },
        headers,
      ),
    refresh: (refresh_token, form = {}) => token({ grant_type: 'refresh_token', refresh_token, ...form }),
  };
}

/** An app that the actor has approved, with its first tokens. */
export async function connectApp(actor, { scope = 'write', ...fields } = {}) {
  const app = await attempt(fields);
  const { body: tokens } = await app.exchange(await app.approve(actor, scope));
  return { ...app, tokens };
}
