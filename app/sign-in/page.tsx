import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { LegalLinks } from '@/components/legal/legal-links';
import { TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { SubmitButton } from '@/components/ui/submit-button';
import { isSignUpOpen } from '@/lib/accounts/users/sign-up';
import { localPath } from '@/lib/accounts/sign-in/page-path';
import { signedInPerson } from '@/lib/accounts/sign-in/session';
import { settings } from '@/lib/platform/settings';
import { signInByEmail, signInWithGoogle } from './actions';

const errorMessages = new Map([
  ['Verification', 'That link has been used or has expired. Ask for a new one.'],
  [
    'TooManyEmails',
    'That address has had 5 sign-in links in 15 minutes, which is the limit. Use one of those, or wait.',
  ],
  ['NotInvited', 'That address has no account here, and signing up takes an invitation.'],
  ['BadEmail', 'That is not an email address.'],
  ['NotSent', 'The email could not be sent. The server log says why; SMTP_URL is the setting to check.'],
  ['AccessDenied', 'Google has not verified that account’s email address. Sign in by link instead.'],
]);

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ error?: string; next?: string; email?: string; deleted?: string }>;
}): Promise<ReactNode> {
  const { error, next, email, deleted } = await searchParams;
  const destination = <input type="hidden" name="next" value={localPath(next)} />;
  if (!error && (await signedInPerson())) redirect(localPath(next));
  const { GOOGLE_CLIENT_ID, SMTP_URL } = settings();
  return (
    <>
      <div>
        <h1 className="text-lg font-semibold tracking-tight">{isSignUpOpen() ? 'Sign in or sign up' : 'Sign in'}</h1>
        <p className="mt-1 text-muted">
          {localPath(next).startsWith('/oauth/')
            ? 'An app wants to connect to Pagetide. Sign in, then choose what it may do.'
            : 'See how each part of your site is doing, and what to do about it.'}
        </p>
      </div>
      {deleted && <Notice tone="good">Your account has been deleted.</Notice>}
      <ErrorNotice message={error && (errorMessages.get(error) ?? 'Signing in did not work. Try again.')} />
      <form action={signInByEmail} className="grid gap-3">
        {destination}
        <TextField
          label="Email address"
          name="email"
          type="email"
          autoComplete="email"
          defaultValue={email}
          required
          autoFocus
          hint={SMTP_URL ? undefined : 'This server sends no email, so the link is printed in its terminal.'}
        />
        <SubmitButton variant="primary">Send me a sign-in link</SubmitButton>
      </form>
      {GOOGLE_CLIENT_ID && (
        <form action={signInWithGoogle} className="grid border-t pt-4">
          {destination}
          <SubmitButton>Continue with Google</SubmitButton>
        </form>
      )}
      <LegalLinks />
    </>
  );
}
