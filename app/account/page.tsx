import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { DeleteAccount } from '@/components/teams/delete-for-good';
import { InvitationAnswer } from '@/components/teams/invitation-answer';
import { WorkspaceList } from '@/components/teams/workspace-list';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Logo } from '@/components/ui/logo';
import { PageHeader } from '@/components/ui/page-header';
import { SubmitButton } from '@/components/ui/submit-button';
import { describeAccount } from '@/lib/accounts/users/get-account';
import { requirePerson } from '@/lib/accounts/sign-in/session';
import { endSession } from '../sign-in/actions';
import { addWorkspace, answerInvitation, closeAccount, openWorkspace } from './actions';

export const metadata: Metadata = { title: 'Your account' };

/** Outside the workspace's layout, as it is also where someone lands who is in no workspace. */
export default async function AccountPage(): Promise<ReactNode> {
  const { email, workspaces, invitations, mayCreateWorkspace } = await describeAccount(await requirePerson());
  return (
    <>
      <header className="border-b bg-surface">
        <div className="mx-auto flex h-12 max-w-7xl items-center justify-between px-4 sm:px-6">
          <Link href="/" className="flex">
            <Logo />
          </Link>
          <form action={endSession}>
            <SubmitButton variant="quiet">Sign out</SubmitButton>
          </form>
        </div>
      </header>
      <PageBody narrow>
        <PageHeader title="Your account" description={`Signed in as ${email}`} />
        {invitations.map((invitation) => (
          <Card key={invitation.id} title={`Join ${invitation.workspace}`}>
            <InvitationAnswer invitation={invitation} answer={answerInvitation} />
          </Card>
        ))}
        <WorkspaceList
          workspaces={workspaces}
          open={openWorkspace}
          add={mayCreateWorkspace ? addWorkspace : undefined}
        />
        <DeleteAccount email={email} close={closeAccount} />
      </PageBody>
    </>
  );
}
