'use client';

import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

export interface Tab {
  label: string;
  href: string;
  isCurrent: boolean;
}

/** On a phone the tabs scroll sideways, and the current one may lie out of sight. */
function reveal(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft - tab.parentElement.clientWidth / 2 + tab.clientWidth / 2 });
}

const levels = {
  section: 'border-b-2 border-transparent py-2.5 aria-[current]:border-accent',
  view: 'my-1.5 rounded-md py-1.5 text-[13px] aria-[current]:bg-sunken',
};

/** One row of the navigation: a site's sections, or the views of a section or of the workspace. */
export function TabBar({ label, level, tabs }: { label: string; level: keyof typeof levels; tabs: Tab[] }): ReactNode {
  return (
    <div className="border-b bg-surface print:hidden">
      <nav
        aria-label={label}
        className="relative mx-auto flex max-w-7xl scroll-px-14 overflow-x-auto px-1.5 max-sm:mask-r-from-85% max-sm:pr-14 sm:px-3.5"
      >
        {tabs.map(({ label, href, isCurrent }) => (
          <Link
            key={label}
            href={href}
            ref={isCurrent ? reveal : undefined}
            aria-current={isCurrent ? (level === 'view' ? 'page' : true) : undefined}
            className={`px-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:text-ink ${levels[level]}`}
          >
            {label}
          </Link>
        ))}
      </nav>
    </div>
  );
}
