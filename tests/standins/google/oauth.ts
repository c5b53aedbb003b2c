import { createHash, generateKeyPairSync, randomUUID, verify } from 'node:crypto';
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
    /** The account that the browser is signed in to, if it is not the one that the person wants. */
    signedInAs: undefined,
    /** How far Google's clock is ahead of the product's. */
    clockSkewSeconds: 0,
  };
  const codes = new Map();
  const refreshTokens = new Map();
  const accessTokens = new Map();
  const issued = [];
  /** Public keys by the id of their key file. Deleting one is deleting the key in the Cloud console. */
  const serviceKeys = new Map();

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
    // Unless it is told to ask, or whom to expect, Google may go on with the account that is signed in.
    const letsChoose = asked.get('prompt')?.split(' ').includes('select_account');
    const email = letsChoose ? choices.email : (asked.get('login_hint') ?? choices.signedInAs ?? choices.email);
    if (choices.declines) back.searchParams.set('error', 'access_denied');
    else back.searchParams.set('code', issue(codes, 'code', { email, scope, asked }));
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

  /** A key file, as the Cloud console downloads it. */
  function createServiceKey(email = 'pagetide@example-project.iam.gserviceaccount.com') {
    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const id = randomUUID();
    serviceKeys.set(id, { email, publicKey });
    return {
      type: 'service_account',
      project_id: 'example-project',
      private_key_id: id,
      private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
      client_email: email,
      client_id: '100000000000000000001',
      universe_domain: 'googleapis.com',
    };
  }

  function tokenForAssertion(assertion) {
    const [header, payload, signature] = assertion.split('.');
    const { iss, aud, iat, exp, scope, sub } = JSON.parse(Buffer.from(payload, 'base64url'));
    const refusal = (error_description) => [400, { error: 'invalid_grant', error_description }];
    const isSigned = ({ email, publicKey }) =>
      email === iss &&
      verify('sha256', Buffer.from(`${header}.${payload}`), publicKey, Buffer.from(signature, 'base64url'));
    if (!serviceKeys.values().some(isSigned)) return refusal('Invalid JWT Signature.');
    if (aud !== 'https://oauth2.googleapis.com/token') return refusal('Invalid JWT: Failed audience check.');
    const now = Date.now() / 1000 + choices.clockSkewSeconds;
    if (exp - iat > 3600 || exp < now || iat > now + 300)
      return refusal('Invalid JWT: Token must be a short-lived token (60 minutes) and in a reasonable timeframe.');
    if (sub && sub !== iss) return [401, { error: 'unauthorized_client' }];
    return answerWith({ email: iss, scope }, { scope: undefined });
  }

  function token(form) {
    if (form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer')
      return tokenForAssertion(form.get('assertion'));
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
      grant.asked.get('prompt')?.split(' ').includes('consent') &&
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

  return {
    choices,
    issued,
    refreshTokens,
    accessTokens,
    serviceKeys,
    createServiceKey,
    authorize,
    token,
    revoke,
    endGrant,
    grantFor,
  };
}
