import { createHash, randomUUID } from 'node:crypto';
import { faults } from './faults';

export const client = { GOOGLE_CLIENT_ID: 'stand-in-client', GOOGLE_CLIENT_SECRET: 'stand-in-secret' };

/** Google's consent, token and revocation endpoints. `choices` is what the person at the consent screen will do. */
export function oauthServer() {
  const choices = {
    email: 'marketer@example.com',
    untick: [],
    declines: false,
    accessSeconds: 3599,
    /** Ends a token after this many requests, which unlike a time does not depend on the machine's speed. */
    accessUses: Infinity,
    sendsRefreshToken: true,
  };
  const codes = new Map();
  const refreshTokens = new Map();
  const accessTokens = new Map();
  const issued = [];

  function issue(store, kind, grant) {
    const token = `${kind}-${randomUUID()}`;
    issued.push(token);
    store.set(token, grant);
    return token;
  }

  function authorize(asked) {
    const back = new URL(asked.get('redirect_uri'));
    back.searchParams.set('state', asked.get('state'));
    const scope = asked
      .get('scope')
      .split(' ')
      .filter((name) => !choices.untick.some((part) => name.includes(part)))
      .join(' ');
    if (choices.declines) back.searchParams.set('error', 'access_denied');
    else back.searchParams.set('code', issue(codes, 'code', { email: choices.email, scope, asked }));
    return [302, '', { location: back.href }];
  }

  function answerWith(grant, more = {}) {
    const access_token = issue(accessTokens, 'access', {
      ...grant,
      usesLeft: choices.accessUses,
      expiresAt: Date.now() + choices.accessSeconds * 1000,
    });
    return [
      200,
      { access_token, expires_in: choices.accessSeconds, scope: grant.scope, token_type: 'Bearer', ...more },
    ];
  }

  function token(form) {
    if (form.get('client_secret') !== client.GOOGLE_CLIENT_SECRET) return faults.invalidClient;
    if (form.get('grant_type') === 'refresh_token') {
      const grant = refreshTokens.get(form.get('refresh_token'));
      return grant ? answerWith(grant) : faults.invalidGrant;
    }
    const grant = codes.get(form.get('code'));
    codes.delete(form.get('code'));
    const challenge = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url');
    if (
      grant?.asked.get('code_challenge') !== challenge ||
      grant.asked.get('redirect_uri') !== form.get('redirect_uri')
    )
      return faults.invalidGrant;
    const isOffline =
      grant.asked.get('access_type') === 'offline' &&
      grant.asked.get('prompt') === 'consent' &&
      choices.sendsRefreshToken;
    return answerWith(grant, isOffline ? { refresh_token: issue(refreshTokens, 'refresh', grant) } : {});
  }

  /** As at Google, every token of the account goes. */
  function endGrant(email = choices.email) {
    for (const store of [refreshTokens, accessTokens]) {
      for (const [key, grant] of store) if (grant.email === email) store.delete(key);
    }
  }

  function revoke(given) {
    const grant = refreshTokens.get(given) ?? accessTokens.get(given);
    if (!grant) return [400, { error: 'invalid_token' }];
    endGrant(grant.email);
    return [200, {}];
  }

  function grantFor(authorization = '') {
    const grant = accessTokens.get(authorization.replace('Bearer ', ''));
    return grant?.expiresAt > Date.now() && grant.usesLeft-- > 0 ? grant : undefined;
  }

  return { choices, issued, refreshTokens, accessTokens, authorize, token, revoke, endGrant, grantFor };
}
