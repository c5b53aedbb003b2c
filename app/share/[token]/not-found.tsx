import { Link2Off } from 'lucide-react';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { EmptyState } from '@/components/ui/empty-state';

export default function LinkNotFound(): ReactNode {
  return (
    <PageBody>
      <EmptyState icon={<Link2Off />} title="This link no longer opens">
        It has expired, was revoked, or was not copied whole. Ask whoever sent it for a new one.
      </EmptyState>
    </PageBody>
  );
}
