'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Badge } from '@/components/ui/badge';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { LocalTime } from '@/components/ui/local-time';
import { ErrorNotice } from '@/components/ui/notice';
import type { ConnectedApp } from '@/lib/accounts/oauth/connected-apps';

export function ConnectedAppRow({ app }: { app: ConnectedApp }): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <li className="flex flex-wrap items-center gap-3 px-4 py-3">
      <div className="grid min-w-0 flex-1 basis-56 gap-0.5 text-[13px] text-muted wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2">
          <bdi className="text-sm font-medium text-ink">{app.name}</bdi>
          {app.publisher ?? app.returnsTo}
          {app.scope === 'write' ? <Badge tone="accent">Read and write</Badge> : <Badge>Read-only</Badge>}
        </p>
        <p>
          {app.site ? `Only ${app.site.name}` : 'All sites'} · Approved by {app.approvedBy},{' '}
          <LocalTime moment={app.createdAt} />
        </p>
        <p>
          {app.lastUsedAt ? 'Last used ' : 'Not used yet'}
          {app.lastUsedAt && <LocalTime moment={app.lastUsedAt} />}
        </p>
      </div>
      <ConfirmButton
        variant="quiet"
        confirmLabel="Disconnect this app"
        busy={busy}
        onConfirm={() => run(() => callApi('DELETE', `/connected-apps/${app.id}`))}
      >
        Disconnect
      </ConfirmButton>
      <ErrorNotice message={error} />
    </li>
  );
}
