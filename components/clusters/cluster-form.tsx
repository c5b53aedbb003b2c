'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { ClusterFields } from './cluster-fields';

/** Edits a cluster, or without one, adds a cluster. */
export function ClusterForm({
  siteId,
  cluster,
  onClose,
}: {
  siteId: string;
  cluster?: ClusterDefinition;
  onClose: () => void;
}): ReactNode {
  const [draft, setDraft] = useState({ name: cluster?.name ?? '', patterns: cluster?.patterns.join('\n') ?? '' });
  const { run, busy, error } = useAction();
  const path = `/sites/${siteId}/clusters${cluster ? `/${cluster.id}` : ''}`;
  const send = (method: 'POST' | 'PUT' | 'DELETE', body?: unknown): void =>
    run(() => callApi(method, path, body).then(onClose));
  return (
    <form
      aria-label={cluster ? `Edit ${cluster.name}` : 'New cluster'}
      className="grid gap-4 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        send(cluster ? 'PUT' : 'POST', draft);
      }}
    >
      <ClusterFields siteId={siteId} clusterId={cluster?.id} draft={draft} onChange={setDraft} />
      <ErrorNotice message={error} />
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={busy}>
          Save cluster
        </Button>
        <Button variant="quiet" className="mr-auto" onClick={onClose}>
          Cancel
        </Button>
        {cluster && (
          <ConfirmButton
            variant="danger"
            confirmLabel="Delete this cluster"
            busy={busy}
            onConfirm={() => send('DELETE')}
          >
            Delete
          </ConfirmButton>
        )}
      </div>
    </form>
  );
}
