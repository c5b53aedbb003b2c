'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';
import { useOpenForms } from '@/components/ui/record-form';
import { plural } from '@/lib/analysis/format';
import type { MemberView } from '@/lib/accounts/members/list-members';
import { grantBody, GrantFields, siteNames, type GrantDraft, type SiteChoice } from './grant-fields';
import { roleTexts } from './roles';

interface FormProps {
  member: MemberView;
  sites: SiteChoice[];
  isViewer: boolean;
  onClose: () => void;
}

function MemberForm({ member, sites, isViewer, onClose }: FormProps): ReactNode {
  const { run, busy, error } = useAction();
  const [draft, setDraft] = useState<GrantDraft>({ role: member.role, siteIds: member.siteIds ?? [] });
  const send = (method: 'PUT' | 'DELETE', body?: GrantDraft): void =>
    run(() => callApi(method, `/members/${member.id}`, body).then(onClose));
  return (
    <form
      aria-label={`Access of ${member.email}`}
      className="grid grid-cols-1 gap-3 px-4 pb-4"
      onSubmit={(event) => {
        event.preventDefault();
        send('PUT', grantBody(draft));
      }}
    >
      <GrantFields sites={sites} draft={draft} onChange={setDraft} />
      <ErrorNotice message={error} />
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={busy}>
          Save
        </Button>
        <Button variant="quiet" className="mr-auto" onClick={onClose}>
          Cancel
        </Button>
        {!isViewer && (
          <ConfirmButton
            variant="danger"
            confirmLabel="Remove, and end their keys"
            busy={busy}
            onConfirm={() => send('DELETE')}
          >
            Remove
          </ConfirmButton>
        )}
      </div>
    </form>
  );
}

interface Props {
  members: MemberView[];
  sites: SiteChoice[];
  viewerId: string;
}

export function MemberList({ members, sites, viewerId }: Props): ReactNode {
  const forms = useOpenForms();
  return (
    <Card title="People" description={plural(members.length, 'person', 'people')} flush>
      <ul>
        {members.map((member) => {
          const { id, email, name, role, siteIds } = member;
          return (
            <li key={id} className="border-t">
              <div className="flex items-center gap-3 px-4 py-3">
                <div className="min-w-0 flex-1 wrap-anywhere">
                  <p className="font-medium">
                    {name ? `${name} · ${email}` : email} {id === viewerId && <Badge tone="accent">You</Badge>}
                  </p>
                  <p className="text-[13px] text-muted">
                    {roleTexts[role].label} · {siteNames(siteIds, sites)}
                  </p>
                </div>
                {!forms.isOpen(id) && (
                  <Can access={role === 'owner' ? 'owner' : 'admin'}>
                    <Button variant="quiet" aria-label={`Edit ${email}`} onClick={() => forms.open(id)}>
                      Edit
                    </Button>
                  </Can>
                )}
              </div>
              {forms.isOpen(id) && (
                <MemberForm member={member} sites={sites} isViewer={id === viewerId} onClose={() => forms.close(id)} />
              )}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
