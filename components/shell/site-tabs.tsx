import type { ReactNode } from 'react';
import { TabBar, type Tab } from './tab-bar';

const tabs: Tab[] = [
  { segment: '', label: 'Dashboard' },
  { segment: 'briefing', label: 'Briefing' },
  { segment: 'diagnosis', label: 'Diagnosis' },
  { segment: 'opportunities', label: 'Opportunities' },
  { segment: 'changes', label: 'Changes' },
  { segment: 'pages', label: 'Pages' },
  { segment: 'queries', label: 'Queries' },
  { segment: 'keywords', label: 'Keywords' },
  { segment: 'content', label: 'Content' },
  { segment: 'visibility', label: 'AI visibility' },
  { segment: 'clusters', label: 'Clusters' },
  { segment: 'history', label: 'History' },
  { segment: 'delivery', label: 'Delivery', access: 'team' },
  { segment: 'data', label: 'Data', access: 'team' },
  { segment: 'settings', label: 'Settings', access: 'write' },
];

export function SiteTabs({ siteId, children }: { siteId: string; children: ReactNode }): ReactNode {
  return (
    <div className="border-b bg-surface print:hidden">
      <div className="relative mx-auto flex max-w-7xl flex-col-reverse px-1.5 sm:px-3.5">
        <TabBar label="Site" base={`/sites/${siteId}`} tabs={tabs} />
        {/* Where there is room, it moves up into the top bar. */}
        <div className="lg:absolute lg:-top-[39px] lg:right-14">{children}</div>
      </div>
    </div>
  );
}
