import { createPrivateKey } from 'node:crypto';
import { auth } from 'googleapis/build/src/apis/searchconsole/index.js';
import { SignJWT } from 'jose';
import { GoogleFailure, toFailure } from './failure';
import { dataScopes, googleOrigin, toTokens, type Tokens } from './oauth';

/** All that is kept of a key file. The addresses in it are the uploader's to choose, so none is ever called. */
export interface ServiceKey {
  email: string;
  /** In PEM. */
  privateKey: string;
}

const TOKEN_URL = 'https://oauth2.googleapis.com/token';

function refusalOf(error: unknown): GoogleFailure {
  const failure = toFailure(error);
  if (!['consent_expired', 'client_rejected', 'token_rejected'].includes(failure.kind)) return failure;
  return new GoogleFailure(/timeframe/.test(failure.message) ? 'clock_wrong' : 'key_rejected', failure.message);
}

/** Signed here because the SDK's own JWT client cannot be pointed at GOOGLE_BASE_URL. */
export async function tokensForKey({ email, privateKey }: ServiceKey): Promise<Tokens> {
  const now = Math.floor(Date.now() / 1000);
  const assertion = await new SignJWT({ scope: dataScopes.join(' '), iat: now, exp: now + 3600 })
    .setProtectedHeader({ alg: 'RS256', typ: 'JWT' })
    .setIssuer(email)
    .setAudience(TOKEN_URL)
    .sign(createPrivateKey(privateKey));
  const { data } = await new auth.OAuth2().transporter
    .request<{ access_token?: string; expires_in?: number }>({
      method: 'POST',
      url: new URL('/token', googleOrigin() ?? TOKEN_URL),
      data: new URLSearchParams({ grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion }),
      timeout: 15_000,
    })
    .catch((error: unknown) => {
      throw refusalOf(error);
    });
  return toTokens({ access_token: data.access_token, expiry_date: Date.now() + (data.expires_in ?? 3600) * 1000 });
}
