import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatDate } from '@/lib/analysis/format';
import type { SourceStatus } from '@/lib/analysis/report-notes';

export function DataThrough({ siteId, sources }: { siteId: string; sources: SourceStatus[] }): ReactNode {
  if (sources.length === 0) return null;
  return (
    <Link
      href={`/sites/${siteId}/data`}
      prefetch={false}
      className="flex flex-wrap items-center gap-x-3 px-2.5 py-1.5 text-xs text-muted hover:text-ink"
    >
      {sources.map(({ source, through, isStale }) => (
        <span key={source} className="flex items-center gap-1.5 whitespace-nowrap">
          <span
            role="img"
            aria-label={isStale ? 'Not up to date:' : 'Up to date:'}
            className={`size-1.5 rounded-full ${isStale ? 'bg-caution' : 'bg-good'}`}
          />
          {source} data through {formatDate(through)}
        </span>
      ))}
    </Link>
  );
}
