'use client';

import { KeyRound } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import type { ConnectionView } from '@/lib/data/sync/connections/list-connections';

/** A key file is under 3 kB, so nothing much larger need leave the browser. */
const MAX_KEY_BYTES = 20_000;

function UploadKey({ label }: { label: string }): ReactNode {
  const { run, busy, error } = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const upload = (file: File): void =>
    run(async () => {
      if (file.size > MAX_KEY_BYTES) throw new Error('This file is too large to be a service account’s key.');
      const { id } = await callApi<ConnectionView>('POST', '/google/service-accounts', { key: await file.text() });
      return `?connection=${id}`;
    });
  return (
    <>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        aria-label="Service account key file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) upload(target.files[0]);
          target.value = '';
        }}
      />
      <ErrorNotice message={error} />
      <Button
        icon={<KeyRound aria-hidden />}
        className="justify-self-start"
        busy={busy}
        onClick={() => picker.current?.click()}
      >
        {label}
      </Button>
    </>
  );
}

export function ServiceAccountCard({ hasOne }: { hasOne: boolean }): ReactNode {
  return (
    <Card
      title="Use a service account"
      description="It has no consent screen, and goes on working when people leave or change their passwords."
    >
      <div id="service-account" className="grid grid-cols-1 gap-4">
        <ol className="list-decimal space-y-1.5 pl-5 leading-relaxed">
          <li>
            In a{' '}
            <a href="https://console.cloud.google.com" target="_blank" rel="noreferrer" className="link">
              Google Cloud project
            </a>
            , enable the Google Search Console API and the Google Analytics Data and Admin APIs.
          </li>
          <li>Under IAM &amp; Admin, create a service account. It needs no role. Under its Keys, add a JSON key.</li>
          <li>Upload that file. It is stored encrypted, and serves this workspace alone.</li>
          <li>Add the account’s address as a user of each Search Console and GA4 property.</li>
        </ol>
        <UploadKey label={hasOne ? 'Upload a new key' : 'Upload a key'} />
      </div>
    </Card>
  );
}
