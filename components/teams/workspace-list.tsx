'use client';

import type { ReactNode } from 'react';
import { useAction } from '@/components/client/use-action';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import type { OwnWorkspace } from '@/lib/accounts/users/get-account';
import { OneFieldForm } from './one-field-form';
import { roleTexts } from './roles';
import { startAfresh, type AccountAction } from './start-afresh';

interface Props {
  workspaces: OwnWorkspace[];
  open: AccountAction<[workspaceId: string]>;
  /** Absent for someone who may not start a workspace. */
  add?: AccountAction<[name: string]>;
}

export function WorkspaceList({ workspaces, open, add }: Props): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <>
      <Card title="Your workspaces" description="Each has its own sites, people and plan." flush>
        <ul>
          {workspaces.map(({ id, name, role }) => (
            <li key={id} className="flex items-center gap-3 border-t px-4 py-2.5">
              <p className="min-w-0 flex-1 font-medium wrap-anywhere">
                {name} <Badge>{roleTexts[role].label}</Badge>
              </p>
              <Button aria-label={`Open ${name}`} disabled={busy} onClick={() => run(() => startAfresh(open(id)))}>
                Open
              </Button>
            </li>
          ))}
        </ul>
        {workspaces.length === 0 && (
          <NoRows>
            You are in no workspace. {add ? 'Create one, or accept' : 'To join one, you need'} an invitation.
          </NoRows>
        )}
        {add && (
          <div id="new" className="border-t p-4">
            <OneFieldForm
              field={{ label: 'New workspace', maxLength: 80, placeholder: 'Your company or agency' }}
              button={{ children: 'Create workspace' }}
              submit={(name) => startAfresh(add(name))}
            />
          </div>
        )}
      </Card>
      <ErrorNotice message={error} />
    </>
  );
}
