'use client';

import type { ReactNode } from 'react';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import type { ReceivedInvitation } from '@/lib/accounts/members/accept-invitation';
import { roleTexts } from './roles';
import { startAfresh, type AccountAction } from './start-afresh';

export function InvitationTerms({ sender, role }: ReceivedInvitation): ReactNode {
  return (
    <div className="grid gap-2 leading-relaxed text-muted wrap-anywhere">
      <p>{sender} has invited you to this workspace.</p>
      <p>
        <strong className="font-medium text-ink">{roleTexts[role].label}.</strong> {roleTexts[role].meaning}
      </p>
    </div>
  );
}

interface Props {
  invitation: ReceivedInvitation;
  answer: AccountAction<[invitationId: string, accepts: boolean]>;
}

export function InvitationAnswer({ invitation, answer }: Props): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <div className="grid gap-4">
      <InvitationTerms {...invitation} />
      <ErrorNotice message={error} />
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" busy={busy} onClick={() => run(() => startAfresh(answer(invitation.id, true)))}>
          Accept invitation
        </Button>
        <Button
          variant="quiet"
          disabled={busy}
          onClick={() => run(() => startAfresh(answer(invitation.id, false), '/account'))}
        >
          Decline
        </Button>
      </div>
    </div>
  );
}
