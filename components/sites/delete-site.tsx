'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';

export function DeleteSite({ siteId }: { siteId: string }): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <Card title="Delete this site" description="Removes its data, clusters, snapshots and briefings for good.">
      <div className="grid justify-items-start gap-3">
        <ConfirmButton
          variant="danger"
          confirmLabel="Delete for good"
          busy={busy}
          onConfirm={() => run(() => callApi('DELETE', `/sites/${siteId}`).then(() => '/'))}
        >
          Delete site
        </ConfirmButton>
        <ErrorNotice message={error} />
      </div>
    </Card>
  );
}
