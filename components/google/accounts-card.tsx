'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Badge } from '@/components/ui/badge';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { listOf, plural } from '@/lib/analysis/format';
import type { Revocation } from '@/lib/data/sync/connections/revoke-grant';
import type { ConnectionView } from '@/lib/data/sync/connections/list-connections';
import { ConnectGoogle, Reconnect } from './connect-google';
import { SetupNeeded } from './setup-needed';

interface Props {
  connections: ConnectionView[];
  chosenId?: string;
  siteId?: string;
  /** Present while the operator has set no OAuth client. */
  setup: { redirectUri: string } | null;
}

export function AccountsCard({ connections, chosenId, siteId, setup }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const [revocation, setRevocation] = useState<Revocation>({ revoked: true });
  const disconnect = (id: string): void =>
    run(async () => setRevocation(await callApi<Revocation>('DELETE', `/google/connections/${id}`)));
  return (
    <Card
      title="Google accounts"
      description="Pagetide can only read, and you may share Search Console, Analytics or both. Disconnecting keeps the data already pulled."
    >
      <div className="grid gap-4">
        {connections.map(({ id, email, method, grants, pullOnce, siteCount, problem }) => (
          <div key={id} role="group" aria-label={email} className="flex flex-wrap items-center gap-2 border-b pb-4">
            <div className="min-w-0 flex-1 basis-56">
              <p className="flex flex-wrap items-center gap-2 font-medium wrap-anywhere">
                {email}
                {method === 'serviceAccount' && <Badge>Service account</Badge>}
                {problem && <Badge tone="bad">{method === 'consent' ? 'Needs reconnecting' : 'Needs a new key'}</Badge>}
                {pullOnce && <Badge title="Revoked and forgotten when its pull has ended">Pull once</Badge>}
              </p>
              <p className="text-[13px] text-muted">
                {listOf(grants.map((kind) => (kind === 'ga4' ? 'GA4' : 'Search Console')))} ·{' '}
                {plural(siteCount, 'site')}
              </p>
            </div>
            {id !== chosenId && (
              <Link href={`?connection=${id}`} className={buttonClass()}>
                Show properties
              </Link>
            )}
            {method === 'consent' && !setup && <Reconnect siteId={siteId} connectionId={id} />}
            <ConfirmButton
              variant="quiet"
              confirmLabel={method === 'consent' ? 'Revoke access' : 'Erase the key'}
              busy={busy}
              onConfirm={() => disconnect(id)}
            >
              Disconnect
            </ConfirmButton>
          </div>
        ))}
        {revocation.isKey && (
          <Notice>
            Pagetide has erased the key. It stays valid at Google until you delete it in the Cloud console.
          </Notice>
        )}
        {!revocation.revoked && !revocation.isKey && (
          <Notice tone="warn">
            {revocation.isStillUsed
              ? 'This workspace’s tokens are erased. Another workspace uses the same Google account, so Google still lists Pagetide under'
              : 'Pagetide has erased its tokens, but could not tell Google. Remove it yourself under'}{' '}
            <a href="https://myaccount.google.com/connections" className="link">
              your Google account’s connections
            </a>
            .
          </Notice>
        )}
        <ErrorNotice message={error} />
        {setup ? <SetupNeeded {...setup} /> : <ConnectGoogle siteId={siteId} isAnother={connections.length > 0} />}
      </div>
    </Card>
  );
}
