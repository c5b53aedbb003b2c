'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { Card } from '@/components/ui/card';
import { OneFieldForm } from './one-field-form';
import { startAfresh, type AccountAction } from './start-afresh';

export function DeleteWorkspace({ name }: { name: string }): ReactNode {
  return (
    <Card
      title="Delete this workspace"
      description="Removes every site with its data, and everyone’s access, for good. A subscription ends at once. Export first if you want a copy."
    >
      <OneFieldForm
        field={{ label: `Type “${name}” to confirm` }}
        button={{ variant: 'danger', children: 'Delete workspace' }}
        submit={(confirm) => startAfresh(callApi('DELETE', `/workspace?${new URLSearchParams({ confirm })}`))}
      />
    </Card>
  );
}

export function DeleteAccount({ email, close }: { email: string; close: AccountAction<[confirm: string]> }): ReactNode {
  return (
    <Card
      title="Delete your account"
      description="You leave every workspace, and your keys stop working. Workspaces with nobody else in them are deleted for good, with their data and subscriptions."
    >
      <OneFieldForm
        field={{ label: `Type ${email} to confirm` }}
        button={{ variant: 'danger', children: 'Delete account' }}
        submit={(confirm) => startAfresh(close(confirm), '/sign-in?deleted=1')}
      />
    </Card>
  );
}
