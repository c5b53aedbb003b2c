import { StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { expect, it } from 'vitest';
import { handleOAuthRequest } from '@/lib/api/oauth-endpoints';
import { handleMcpRequest } from '@/lib/mcp/handle-request';
import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { openClient } from '../../mcp/support/client';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { age, connectApp, REDIRECT } from './support';

withDatabase();

/** The official client with an app's tokens, on the handlers themselves. */
async function hostOf({ client_id, tokens }, generation) {
  const host = { tokens: { ...tokens, issuer: publicUrl() }, signInsAsked: 0, refreshedWith: [] };
  const authProvider = {
    redirectUrl: REDIRECT,
    clientMetadata: { redirect_uris: [REDIRECT] },
    clientInformation: () => ({ client_id, issuer: publicUrl() }),
    tokens: () => host.tokens,
    saveTokens: (saved) => void (host.tokens = saved),
    invalidateCredentials: () => void (host.tokens = undefined),
    redirectToAuthorization: () => void (host.signInsAsked += 1),
    saveCodeVerifier() {},
    codeVerifier: () => '',
  };
  function fetch(url, init) {
    const { pathname } = new URL(url);
    if (pathname === '/oauth/token') host.refreshedWith.push(new URLSearchParams(init.body).get('refresh_token'));
    return (pathname === '/mcp' ? handleMcpRequest : handleOAuthRequest)(new Request(url, init));
  }
  const transport = new StreamableHTTPClientTransport(new URL(mcpUrl()), { authProvider, fetch });
  return Object.assign(host, { mcp: await openClient(transport, generation) });
}

it.each(['modern', 'legacy'])(
  'keeps the %s client signed in through parallel calls on an expired token',
  async (generation) => {
    const { actor, site } = await newSite();
    const host = await hostOf(await connectApp(actor), generation);
    for (let hour = 0; hour < 3; hour += 1) {
      await age('61 minutes');
      const answers = await Promise.all([1, 2, 3].map(() => host.mcp.call('list_sites')));
      for (const answer of answers) expect(JSON.stringify(answer)).toContain(site.id);
    }
    expect(host.signInsAsked).toBe(0);
    // Unless the client did send one token twice, this proves nothing.
    expect(new Set(host.refreshedWith).size).toBeLessThan(host.refreshedWith.length);
  },
);
