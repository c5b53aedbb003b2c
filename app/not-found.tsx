import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <PageBody narrow>
      <EmptyState icon={<SearchX />} title="Not found" actions={<ButtonLink href="/">Go to your sites</ButtonLink>}>
        There is nothing at this address in your workspace. It may have been deleted, or your role may not include it.
      </EmptyState>
    </PageBody>
  );
}
