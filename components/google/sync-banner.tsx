'use client';

import { useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';
import { SyncStatus, type SyncStatusProps } from './sync-status';

/** Above every page of a site but Data, whose own card says the same. */
export function SyncBanner(props: SyncStatusProps): ReactNode {
  const { jobId, sources } = props.status;
  const isOnDataPage = useSelectedLayoutSegment() === 'data';
  if (isOnDataPage || !(jobId || sources.some(({ problem, connection }) => problem && connection))) return null;
  return (
    <aside aria-label="Google sync" className="border-b bg-surface print:hidden">
      <div className="mx-auto grid max-w-7xl gap-2 px-4 py-2.5 sm:px-6">
        <SyncStatus {...props} />
      </div>
    </aside>
  );
}
