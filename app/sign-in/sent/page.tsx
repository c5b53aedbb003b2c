import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { isSignUpOpen } from '@/lib/accounts/users/sign-up';
import { signInPath } from '@/lib/accounts/sign-in/page-path';
import { LINK_LIFETIME_MINUTES } from '@/lib/accounts/sign-in/sign-in-link';
import { settings } from '@/lib/platform/settings';

export default async function LinkSentPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: string }>;
}): Promise<ReactNode> {
  const { next } = await searchParams;
  const byEmail = Boolean(settings().SMTP_URL);
  return (
    <>
      <h1 className="text-lg font-semibold tracking-tight">
        {byEmail ? 'Check your inbox' : 'Check the server’s terminal'}
      </h1>
      <p className="leading-relaxed text-muted">
        {byEmail
          ? 'We have emailed you a sign-in link.'
          : 'No email service is set up (SMTP_URL), so your sign-in link was printed in the terminal where Pagetide is running.'}{' '}
        It works once, for {LINK_LIFETIME_MINUTES} minutes.
      </p>
      {!isSignUpOpen() && (
        <Notice>
          Sign-up is restricted on this server. An address with no account, no invitation and no admitted domain gets no
          link.
        </Notice>
      )}
      <Link href={signInPath(next)} className="link">
        Use another address
      </Link>
    </>
  );
}
