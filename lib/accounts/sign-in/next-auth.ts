import NextAuth, { type NextAuthConfig } from 'next-auth';
import Google from 'next-auth/providers/google';
import { maySignIn } from '@/lib/accounts/users/sign-up';
import { appSecret, settings } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { welcomeUser } from '@/lib/accounts/workspaces/ensure-account';
import { patientAdapter } from './adapter';
import { emailAddress } from './email-address';
import { deliverSignInLink, LINK_LIFETIME_MINUTES } from './sign-in-link';

const emailRate = { max: 5, seconds: 15 * 60, description: '5 sign-in emails per 15 minutes' };

function providers(): NextAuthConfig['providers'] {
  const { GOOGLE_CLIENT_ID: clientId, GOOGLE_CLIENT_SECRET: clientSecret, GOOGLE_SIGN_IN_ISSUER: issuer } = settings();
  const google = Google({
    clientId,
    clientSecret,
    ...(issuer && { issuer }),
    client: { token_endpoint_auth_method: 'client_secret_post' },
    checks: ['pkce', 'state'],
    // Safe because the signIn callback admits only addresses that Google has verified.
    allowDangerousEmailAccountLinking: true,
    // Signing in needs no tokens afterwards, so none are kept.
    account: () => ({}),
  });
  return [
    {
      id: 'email',
      name: 'Email',
      type: 'email',
      maxAge: LINK_LIFETIME_MINUTES * 60,
      normalizeIdentifier: (given) => emailAddress.parse(given),
      // The page says the same either way, so that it cannot be asked who has an account.
      async sendVerificationRequest({ identifier, url }) {
        if (await maySignIn(identifier)) await deliverSignInLink(identifier, url);
      },
    },
    ...(clientId ? [google] : []),
  ];
}

async function admitEmailRequest(email: string): Promise<true | string> {
  try {
    await spendRateLimit(`sign-in:${email}`, emailRate);
    return true;
  } catch (error) {
    if (error instanceof AppError) return '/sign-in?error=TooManyEmails';
    throw error;
  }
}

// Built per request: settings and the database do not exist at build time.
export const { handlers, auth, signIn, signOut } = NextAuth(() => ({
  adapter: patientAdapter(),
  secret: appSecret(),
  // `serve` pins AUTH_URL to the public address, so a forged Host header never reaches a link.
  trustHost: true,
  providers: providers(),
  pages: { signIn: '/sign-in', error: '/sign-in', verifyRequest: '/sign-in/sent' },
  callbacks: {
    async signIn({ user, account, profile, email }) {
      if (account?.provider === 'google' && profile?.email_verified !== true) return false;
      if (email?.verificationRequest) return admitEmailRequest(user.email ?? '');
      return (await maySignIn(user.email ?? '')) || '/sign-in?error=NotInvited';
    },
    session: ({ session, user }) => ({ expires: session.expires, user: { id: user.id, email: user.email } }),
  },
  events: { createUser: ({ user }) => welcomeUser(user.id!, user.email!) },
  logger: {
    error(error) {
      // A used or expired link is an everyday event, and the page explains it.
      if ('type' in error && error.type === 'Verification') return;
      logError('Sign-in', (error.cause as { err?: unknown } | undefined)?.err ?? error);
    },
  },
}));
