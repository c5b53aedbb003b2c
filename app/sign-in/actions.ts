'use server';

import { redirect } from 'next/navigation';
import { emailAddress } from '@/lib/auth/email-address';
import { signIn, signOut } from '@/lib/auth/next-auth';

export async function signInByEmail(form: FormData): Promise<void> {
  const email = emailAddress.safeParse(form.get('email'));
  if (!email.success) redirect('/sign-in?error=BadEmail');
  const outcome = String(
    await signIn('email', { email: email.data, redirectTo: '/', redirect: false }).catch(() => ''),
  );
  if (outcome.includes('/verify-request')) redirect('/sign-in/sent');
  redirect(`/sign-in?error=${outcome.includes('TooManyEmails') ? 'TooManyEmails' : 'NotSent'}`);
}

export async function signInWithGoogle(): Promise<void> {
  await signIn('google', { redirectTo: '/' });
}

export async function endSession(): Promise<void> {
  await signOut({ redirectTo: '/sign-in' });
}
