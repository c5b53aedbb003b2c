import { createHash } from 'node:crypto';
import { auth } from 'googleapis/build/src/apis/searchconsole/index.js';
import { publicUrl, settings } from '@/lib/platform/settings';
import { GoogleFailure, toFailure } from './failure';

export type SourceKind = 'searchConsole' | 'ga4';

export interface Tokens {
  accessToken: string;
  /** When to renew the access token, in milliseconds since 1970. */
  renewAt: number;
  refreshToken?: string;
}

export interface Consent {
  googleUserId: string;
  email: string;
  grants: SourceKind[];
  tokens: Tokens;
}

type OAuthClient = InstanceType<typeof auth.OAuth2>;
type AuthUrlOptions = NonNullable<Parameters<OAuthClient['generateAuthUrl']>[0]>;

const scopes: [SourceKind, string][] = [
  ['searchConsole', 'https://www.googleapis.com/auth/webmasters.readonly'],
  ['ga4', 'https://www.googleapis.com/auth/analytics.readonly'],
];

export const dataScopes = scopes.map(([, scope]) => scope);

export function isGoogleConfigured(): boolean {
  return settings().GOOGLE_CLIENT_ID !== undefined;
}

/** Undefined for Google itself. */
export function googleOrigin(): string | undefined {
  return URL.parse(settings().GOOGLE_BASE_URL ?? '')?.origin;
}

function redirectUri(): string {
  return `${publicUrl()}/api/google/callback`;
}

/** What the operator needs for making an OAuth client. Null once one is set. */
export function pendingSetup(): { redirectUri: string } | null {
  return isGoogleConfigured() ? null : { redirectUri: redirectUri() };
}

function oauthClient(): OAuthClient {
  const origin = googleOrigin();
  return new auth.OAuth2({
    clientId: settings().GOOGLE_CLIENT_ID,
    clientSecret: settings().GOOGLE_CLIENT_SECRET,
    redirectUri: redirectUri(),
    transporterOptions: { timeout: 15_000 },
    endpoints: origin
      ? {
          oauth2AuthBaseUrl: `${origin}/o/oauth2/v2/auth`,
          oauth2TokenUrl: `${origin}/token`,
          oauth2RevokeUrl: `${origin}/revoke`,
        }
      : {},
  });
}

function rethrow(error: unknown): never {
  throw toFailure(error);
}

export function toTokens({ access_token, expiry_date, refresh_token }: OAuthClient['credentials']): Tokens {
  if (!access_token) throw new GoogleFailure('outage', 'no access token in the answer');
  const lifetime = expiry_date ? expiry_date - Date.now() : 3_600_000;
  return { accessToken: access_token, renewAt: Date.now() + lifetime * 0.9, refreshToken: refresh_token ?? undefined };
}

export function consentUrl(request: { state: string; codeVerifier: string; loginHint?: string }): string {
  return oauthClient().generateAuthUrl({
    scope: ['openid', 'email', ...dataScopes],
    access_type: 'offline',
    // Google sends a refresh token only with a consent that it has really asked for.
    prompt: request.loginHint ? 'consent' : 'select_account consent',
    include_granted_scopes: true,
    state: request.state,
    code_challenge: createHash('sha256').update(request.codeVerifier).digest('base64url'),
    code_challenge_method: 'S256' as AuthUrlOptions['code_challenge_method'],
    ...(request.loginHint && { login_hint: request.loginHint }),
  });
}

export async function exchangeCode(code: string, codeVerifier: string): Promise<Consent> {
  const client = oauthClient();
  const { tokens: credentials } = await client.getToken({ code, codeVerifier }).catch(rethrow);
  const tokens = toTokens(credentials);
  const { data: user } = await client.transporter
    .request<{ sub?: string; email?: string }>({
      url: `${googleOrigin() ?? 'https://openidconnect.googleapis.com'}/v1/userinfo`,
      headers: { authorization: `Bearer ${tokens.accessToken}` },
      retry: true,
    })
    .catch(rethrow);
  const googleUserId = user.sub ?? user.email;
  if (!googleUserId) throw new GoogleFailure('outage', 'no account in the answer');
  // OAuth lets a server leave `scope` out when it granted all that was asked for.
  const granted = scopes.filter(([, scope]) => credentials.scope?.split(' ').includes(scope) ?? true);
  return { googleUserId, email: user.email ?? 'Google account', grants: granted.map(([kind]) => kind), tokens };
}

export async function renewTokens({ refreshToken }: Tokens): Promise<Tokens> {
  if (!isGoogleConfigured()) throw new GoogleFailure('client_rejected', 'not set');
  if (!refreshToken) throw new GoogleFailure('consent_expired', 'no refresh token');
  const client = oauthClient();
  client.setCredentials({ refresh_token: refreshToken });
  return toTokens((await client.refreshAccessToken().catch(rethrow)).credentials);
}

/** True once the grant is gone at Google, which it also is where Google no longer knows the token. */
export async function revokeTokens({ refreshToken, accessToken }: Tokens): Promise<boolean> {
  try {
    await oauthClient().revokeToken(refreshToken ?? accessToken);
    return true;
  } catch (error) {
    return toFailure(error).message.startsWith('invalid_token');
  }
}
