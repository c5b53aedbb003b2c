'use client';

import { useState, type ReactNode } from 'react';
import { RecordForm } from '@/components/ui/record-form';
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
  return (
    <RecordForm noun="cluster" listPath={`/sites/${siteId}/clusters`} id={cluster?.id} fields={draft} onClose={onClose}>
      <ClusterFields siteId={siteId} clusterId={cluster?.id} draft={draft} onChange={setDraft} />
    </RecordForm>
  );
}
