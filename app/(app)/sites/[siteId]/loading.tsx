import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';

export default function Loading(): ReactNode {
  return (
    <PageBody>
      <div role="status" aria-label="Loading" className="grid animate-pulse gap-5">
        <div className="h-12 w-64 rounded-lg bg-line/60" />
        <div className="h-40 rounded-lg bg-line/60" />
        <div className="h-96 rounded-lg bg-line/60" />
      </div>
    </PageBody>
  );
}
