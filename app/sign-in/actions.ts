'use server';

import { redirect } from 'next/navigation';
import { emailAddress } from '@/lib/accounts/sign-in/email-address';
import { signIn, signOut } from '@/lib/accounts/sign-in/next-auth';
import { localPath, signInPath } from '@/lib/accounts/sign-in/page-path';

export async function signInByEmail(form: FormData): Promise<void> {
  const next = localPath(form.get('next'));
  const email = emailAddress.safeParse(form.get('email'));
  if (!email.success) redirect(signInPath(next, { error: 'BadEmail' }));
  const outcome = String(
    await signIn('email', { email: email.data, redirectTo: next, redirect: false }).catch(() => ''),
  );
  if (outcome.includes('/verify-request')) redirect(signInPath(next).replace('/sign-in', '/sign-in/sent'));
  redirect(signInPath(next, { error: outcome.includes('TooManyEmails') ? 'TooManyEmails' : 'NotSent' }));
}

export async function signInWithGoogle(form: FormData): Promise<void> {
  await signIn('google', { redirectTo: localPath(form.get('next')) });
}

export async function endSession(): Promise<void> {
  await signOut({ redirectTo: '/sign-in' });
}

/** Signs out, so as to come back to the form's `next` as someone else. */
export async function switchAccount(form: FormData): Promise<void> {
  const email = form.get('email');
  await signOut({ redirectTo: signInPath(form.get('next'), typeof email === 'string' ? { email } : {}) });
}
