'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';
import { OneFieldForm } from './one-field-form';
import { startAfresh } from './start-afresh';

export function RenameWorkspace({ name }: { name: string }): ReactNode {
  return (
    <Card>
      <OneFieldForm
        field={{ label: 'Workspace name', defaultValue: name, maxLength: 80 }}
        button={{ children: 'Rename' }}
        submit={(name) => callApi('PUT', '/workspace', { name }).then(() => {})}
      />
    </Card>
  );
}

export function LeaveWorkspace(): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <Card
      title="Leave this workspace"
      description="Your keys and connected apps for it stop working. Coming back takes a new invitation."
    >
      <div className="grid justify-items-start gap-3">
        <ConfirmButton
          variant="danger"
          confirmLabel="Leave now"
          busy={busy}
          onConfirm={() => run(() => startAfresh(callApi('DELETE', '/account/membership')))}
        >
          Leave workspace
        </ConfirmButton>
        <ErrorNotice message={error} />
      </div>
    </Card>
  );
}
