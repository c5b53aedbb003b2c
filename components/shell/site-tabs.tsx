'use client';

import Link from 'next/link';
import { useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';

const tabs = [
  { segment: '', label: 'Dashboard' },
  { segment: 'briefing', label: 'Briefing' },
  { segment: 'diagnosis', label: 'Diagnosis' },
  { segment: 'opportunities', label: 'Opportunities' },
  { segment: 'changes', label: 'Changes' },
  { segment: 'pages', label: 'Pages' },
  { segment: 'queries', label: 'Queries' },
  { segment: 'keywords', label: 'Keywords' },
  { segment: 'clusters', label: 'Clusters' },
  { segment: 'history', label: 'History' },
  { segment: 'data', label: 'Data' },
  { segment: 'settings', label: 'Settings' },
];

/** On a phone the tabs scroll sideways, and the current one may lie out of sight. */
function reveal(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft - tab.parentElement.clientWidth / 2 + tab.clientWidth / 2 });
}

export function SiteTabs({ siteId, children }: { siteId: string; children: ReactNode }): ReactNode {
  const current = useSelectedLayoutSegment() ?? '';
  return (
    <div className="border-b bg-surface print:hidden">
      <div className="relative mx-auto flex max-w-7xl flex-col-reverse px-1.5 sm:px-3.5">
        <nav aria-label="Site" className="flex overflow-x-auto max-lg:mask-r-from-85% max-lg:pr-10">
          {tabs.map(({ segment, label }) => (
            <Link
              key={segment}
              href={`/sites/${siteId}${segment && `/${segment}`}`}
              ref={segment === current ? reveal : undefined}
              aria-current={segment === current ? 'page' : undefined}
              className="border-b-2 border-transparent px-2.5 py-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
            >
              {label}
            </Link>
          ))}
        </nav>
        {/* Where there is room, it moves up into the top bar. */}
        <div className="lg:absolute lg:-top-[39px] lg:right-14">{children}</div>
      </div>
    </div>
  );
}
