import type { ReactNode } from 'react';
import { WorkspaceTabs } from '@/components/shell/workspace-tabs';
import { sellsPlans } from '@/lib/accounts/billing/plans';

export default function WorkspaceLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <WorkspaceTabs hasBilling={sellsPlans()} />
      {children}
    </>
  );
}
