import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Link } from '@/components/ui/link';
import { formatDate } from '@/lib/analysis/format';
import type { SourceStatus } from '@/lib/analysis/report-notes';

export function DataThrough({ siteId, sources }: { siteId: string; sources: SourceStatus[] }): ReactNode {
  if (sources.length === 0) return null;
  const lineClass = 'flex flex-wrap items-center gap-x-3 px-2.5 py-1.5 text-xs text-muted';
  const dates = sources.map(({ source, through, isStale }) => (
    <span key={source} className="flex items-center gap-1.5 whitespace-nowrap">
      <span
        role="img"
        aria-label={isStale ? 'Not up to date:' : 'Up to date:'}
        className={`size-1.5 rounded-full ${isStale ? 'bg-caution' : 'bg-good'}`}
      />
      {source} data through {formatDate(through)}
    </span>
  ));
  return (
    <Can access="team" otherwise={<p className={lineClass}>{dates}</p>}>
      <Link href={`/sites/${siteId}/data`} className={`${lineClass} hover:text-ink`}>
        {dates}
      </Link>
    </Can>
  );
}
