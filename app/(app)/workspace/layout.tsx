import type { ReactNode } from 'react';
import { TabBar, type Tab } from '@/components/shell/tab-bar';
import { sellsPlans } from '@/lib/billing/plans';

/** Each is a folder beside this file, whose page renders its own `<PageBody narrow>`. */
const tabs: Tab[] = [
  { segment: '', label: 'General' },
  { segment: 'members', label: 'Members', access: 'team' },

  { segment: 'branding', label: 'Branding', access: 'admin' },
  { segment: 'keys', label: 'API keys', access: 'team' },
  { segment: 'apps', label: 'Connected apps' },
  { segment: 'audit', label: 'Audit log', access: 'admin-read' },
];

const billingTab: Tab = { segment: 'billing', label: 'Billing', access: 'team' };

export default function WorkspaceLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <div className="border-b bg-surface print:hidden">
        <div className="relative mx-auto max-w-7xl px-1.5 sm:px-3.5">
          <TabBar label="Workspace" base="/workspace" tabs={sellsPlans() ? [...tabs, billingTab] : tabs} />
        </div>
      </div>
      {children}
    </>
  );
}
