import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { answerInvitation } from '@/app/account/actions';
import { switchAccount } from '@/app/sign-in/actions';
import { LoneCard } from '@/components/shell/lone-card';
import { InvitationAnswer, InvitationTerms } from '@/components/teams/invitation-answer';
import { ButtonLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { SubmitButton } from '@/components/ui/submit-button';
import { signInPath } from '@/lib/accounts/sign-in/page-path';
import { signedInPerson } from '@/lib/accounts/sign-in/session';
import { invitationByToken } from '@/lib/accounts/members/accept-invitation';

export const metadata: Metadata = { title: 'Invitation', robots: { index: false } };

const headingClass = 'text-lg font-semibold tracking-tight';

/** Opening it changes nothing, so a mail scanner that follows the link cannot use the invitation up. */
export default async function InvitationPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const [invitation, person] = await Promise.all([invitationByToken(token), signedInPerson()]);
  if (!invitation) {
    return (
      <LoneCard>
        <h1 className={headingClass}>This invitation is no longer open</h1>
        <p className="leading-relaxed text-muted">
          It has been used, withdrawn or replaced, or it has expired. Ask whoever sent it for a new one.
        </p>
        <ButtonLink href="/">Go to Pagetide</ButtonLink>
      </LoneCard>
    );
  }
  const { email, workspace } = invitation;
  const here = `/invite/${token}`;
  return (
    <LoneCard>
      <h1 className={headingClass}>Join {workspace}</h1>
      {person?.email === email ? (
        <InvitationAnswer invitation={invitation} answer={answerInvitation} />
      ) : (
        <>
          <InvitationTerms {...invitation} />
          <Notice tone={person ? 'warn' : 'neutral'}>
            The invitation is for {email}
            {person && `, and you are signed in as ${person.email}`}.
          </Notice>
          {person ? (
            <form action={switchAccount} className="grid">
              <input type="hidden" name="next" value={here} />
              <input type="hidden" name="email" value={email} />
              <SubmitButton variant="primary">Sign in with that address</SubmitButton>
            </form>
          ) : (
            <ButtonLink variant="primary" href={signInPath(here, { email })}>
              Sign in to accept
            </ButtonLink>
          )}
        </>
      )}
    </LoneCard>
  );
}
