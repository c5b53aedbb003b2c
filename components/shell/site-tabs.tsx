'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useAllowed } from '@/components/client/viewer';
import { noFilter } from '@/components/report/address';
import { siteSections, siteViews, viewAt, withKeptQuery } from './destinations';
import { TabBar } from './tab-bar';

/** The site's sections, and beneath them the views of the open one. */
export function SiteTabs({ siteId, children }: { siteId: string; children: ReactNode }): ReactNode {
  const [base, allowed, search] = [`/sites/${siteId}`, useAllowed(), useSearchParams()];
  const pathname = usePathname();
  const current = viewAt(siteViews, pathname.slice(base.length));
  const sections = siteSections
    .map((section) => ({ ...section, views: allowed(section.views), isCurrent: section.views.includes(current!) }))
    .filter(({ views }) => views.length > 0);
  const filters = String(new URLSearchParams([...search].filter(([name]) => Object.hasOwn(noFilter, name))));
  const open = sections.find(({ isCurrent }) => isCurrent);
  return (
    <>
      <div className="bg-surface print:hidden">
        <div className="relative mx-auto max-w-7xl px-1.5 sm:px-3.5">
          {/* Where there is room, it moves down beside the sections. */}
          <div className="right-3.5 z-10 xl:absolute xl:top-1.5">{children}</div>
        </div>
      </div>
      <TabBar
        label="Site"
        level="section"
        tabs={sections.map(({ label, views, isCurrent }) => ({
          label,
          href: withKeptQuery(base + views[0]!.path, { pathname, search: filters }),
          isCurrent,
        }))}
      />
      {open && (
        <TabBar
          label={open.label}
          level="view"
          tabs={open.views.map((view) => ({
            label: view.label,
            href: withKeptQuery(base + view.path, { pathname, search: String(search) }),
            isCurrent: view === current,
          }))}
        />
      )}
    </>
  );
}
