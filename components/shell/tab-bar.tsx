'use client';

import Link from 'next/link';
import { useSelectedLayoutSegment } from 'next/navigation';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import type { Access } from '@/lib/core/actor';

export interface Tab {
  segment: string;
  label: string;
  /** Hides the tab from those who lack it. */
  access?: Access;
}

/** On a phone the tabs scroll sideways, and the current one may lie out of sight. */
function reveal(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft - tab.parentElement.clientWidth / 2 + tab.clientWidth / 2 });
}

/** The pages under `base`. It belongs in that path's layout. */
export function TabBar({ label, base, tabs }: { label: string; base: string; tabs: Tab[] }): ReactNode {
  const current = useSelectedLayoutSegment() ?? '';
  return (
    <nav aria-label={label} className="flex overflow-x-auto max-lg:mask-r-from-85% max-lg:pr-10">
      {tabs.map(({ segment, label, access = 'read' }) => (
        <Can key={segment} access={access}>
          <Link
            href={`${base}${segment && `/${segment}`}`}
            ref={segment === current ? reveal : undefined}
            aria-current={segment === current ? 'page' : undefined}
            className="border-b-2 border-transparent px-2.5 py-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            {label}
          </Link>
        </Can>
      ))}
    </nav>
  );
}
