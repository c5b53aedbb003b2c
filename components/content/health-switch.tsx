import type { ReactNode } from 'react';
import { Segmented } from '@/components/ui/segmented';

const parts = [
  { label: 'Audit', path: '' },
  { label: 'Index status', path: '/indexing' },
] as const;

/** Between what Pagetide finds on the site and what Google says of it. */
export function HealthSwitch({ siteId, path }: { siteId: string; path: (typeof parts)[number]['path'] }): ReactNode {
  const choices = parts.map((part) => ({
    label: part.label,
    href: `/sites/${siteId}/content${part.path}`,
    isCurrent: part.path === path,
  }));
  return (
    <div className="flex">
      <Segmented label="Site health" choices={choices} />
    </div>
  );
}
