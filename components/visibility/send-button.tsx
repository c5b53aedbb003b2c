'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';

interface Props {
  method: 'PUT' | 'DELETE';
  path: string;
  body?: unknown;
  /** Given where it cannot be taken back. */
  confirmLabel?: string;
  children: ReactNode;
}

/** One request, for a screen that is otherwise rendered on the server. */
export function SendButton({ method, path, body, confirmLabel, children }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const send = (): void => run(async () => void (await callApi(method, path, body)));
  return (
    <Can>
      {confirmLabel ? (
        <ConfirmButton variant="danger" busy={busy} confirmLabel={confirmLabel} onConfirm={send}>
          {children}
        </ConfirmButton>
      ) : (
        <Button busy={busy} onClick={send}>
          {children}
        </Button>
      )}
      <ErrorNotice message={error} />
    </Can>
  );
}
