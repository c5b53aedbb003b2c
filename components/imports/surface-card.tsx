import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { SurfaceStatus } from '@/lib/accounts/sites/data-status';
import { formatPeriod } from '@/lib/analysis/format';
import { isUsualSurface } from '@/lib/analysis/surfaces';

/** Shown only to a site that has figures beyond those of Google web search and GA4. */
export function SurfaceCard({ surfaces }: { surfaces: SurfaceStatus[] }): ReactNode {
  if (surfaces.every(isUsualSurface)) return null;
  return (
    <Card
      flush
      title="Stored figures"
      description="Each source is kept apart, and never added to another. Reports show Google Search and GA4, unless the site has none of those or you choose another source under Filter."
    >
      <ul aria-label="Stored figures">
        {surfaces.map((surface) => (
          <li key={surface.name} className="flex flex-wrap items-center gap-x-4 gap-y-1 border-t px-4 py-2.5">
            <span className="grow font-medium">{surface.name}</span>
            <span className="text-[13px] text-muted max-sm:order-last max-sm:w-full">{formatPeriod(surface)}</span>
            <Badge tone={surface.isReported ? 'good' : 'neutral'}>
              {surface.isReported ? 'In reports' : 'Kept apart'}
            </Badge>
          </li>
        ))}
      </ul>
    </Card>
  );
}
