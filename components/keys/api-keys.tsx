'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { CopyButton } from '@/components/ui/copy-button';
import { SelectField, TextField } from '@/components/ui/field';
import { LocalTime } from '@/components/ui/local-time';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { OwnedApiKey } from '@/lib/accounts/workspaces/api-keys';

const scopeLabels = { read: 'Read-only', write: 'Read and write' };

function KeyRow({ apiKey }: { apiKey: OwnedApiKey }): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <li className="flex flex-wrap items-center gap-3 border-t px-4 py-3">
      <div className="min-w-0 flex-1 basis-48">
        <p className="font-medium wrap-anywhere">
          {apiKey.name} <Badge>{scopeLabels[apiKey.scope]}</Badge>
        </p>
        <p className="text-[13px] text-muted wrap-anywhere">
          <code>{apiKey.prefix}…</code> · {apiKey.owner} ·{' '}
          {apiKey.lastUsedAt ? (
            <>
              Last used <LocalTime moment={apiKey.lastUsedAt} />
            </>
          ) : (
            'Never used'
          )}
        </p>
      </div>
      <ConfirmButton
        variant="quiet"
        confirmLabel="Revoke this key"
        busy={busy}
        onConfirm={() => run(() => callApi('DELETE', `/keys/${apiKey.id}`))}
      >
        Revoke
      </ConfirmButton>
      <ErrorNotice message={error} />
    </li>
  );
}

export function ApiKeys({ keys }: { keys: OwnedApiKey[] }): ReactNode {
  const { run, busy, error } = useAction();
  const [created, setCreated] = useState<{ id: string; key: string } | null>(null);
  function create(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    run(async () => {
      setCreated(await callApi<{ id: string; key: string }>('POST', '/keys', Object.fromEntries(new FormData(form))));
      form.reset();
    });
  }
  return (
    <>
      <Card title="New key">
        <form onSubmit={create} className="grid items-end gap-3 sm:grid-cols-[1fr_11rem_auto]">
          <TextField label="Name" name="name" required maxLength={80} placeholder="Weekly report script" />
          <SelectField label="Access" name="scope">
            {Object.entries(scopeLabels).map(([scope, label]) => (
              <option key={scope} value={scope}>
                {label}
              </option>
            ))}
          </SelectField>
          <Button type="submit" variant="primary" busy={busy} className="h-[34px]!">
            Create key
          </Button>
        </form>
      </Card>
      <ErrorNotice message={error} />
      {created && keys.some(({ id }) => id === created.id) && (
        <Notice tone="good" action={<CopyButton text={created.key} label="Copy" />}>
          <p>Copy this key now. It is stored hashed and will not be shown again.</p>
          <code className="select-all">{created.key}</code>
        </Notice>
      )}
      <Card title="Active keys" flush>
        {keys.length > 0 ? (
          <ul>
            {keys.map((apiKey) => (
              <KeyRow key={apiKey.id} apiKey={apiKey} />
            ))}
          </ul>
        ) : (
          <NoRows>No keys yet.</NoRows>
        )}
      </Card>
    </>
  );
}
