'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';
import { formatDate } from '@/lib/analysis/format';
import type { InvitationView } from '@/lib/accounts/members/invitations';
import { siteNames, type GrantDraft, type SiteChoice } from './grant-fields';
import { roleTexts } from './roles';

interface Props {
  invitation: InvitationView;
  sites: SiteChoice[];
  send: (email: string, draft: GrantDraft) => Promise<void>;
}

export function InvitationRow({ invitation, sites, send }: Props): ReactNode {
  const { id, email, role, siteIds, expiresAt, isExpired } = invitation;
  const { run, busy, error } = useAction();
  return (
    <li className="grid grid-cols-1 gap-2 border-t px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-1 gap-y-2">
        <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
          <p className="font-medium">
            {email} {isExpired && <Badge tone="warn">Expired</Badge>}
          </p>
          <p className="text-[13px] text-muted">
            {roleTexts[role].label} · {siteNames(siteIds, sites)}
            {!isExpired && ` · Open until ${formatDate(expiresAt)}`}
          </p>
        </div>
        <Can access={role === 'owner' ? 'owner' : 'admin'}>
          <Button
            variant="quiet"
            disabled={busy}
            onClick={() => run(() => send(email, { role, siteIds: siteIds ?? [] }))}
          >
            Invite again
          </Button>
          <ConfirmButton
            variant="quiet"
            confirmLabel="Revoke it"
            busy={busy}
            onConfirm={() => run(() => callApi('DELETE', `/invitations/${id}`))}
          >
            Revoke
          </ConfirmButton>
        </Can>
      </div>
      <ErrorNotice message={error} />
    </li>
  );
}
