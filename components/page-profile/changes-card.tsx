import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { formatDate } from '@/lib/analysis/format';
import type { PageProfile } from '@/lib/advice/page/get-page-profile';
import { fieldLabels } from '@/lib/traffic/pure/watched';

export function ChangesCard({ profile: { watch, changes } }: { profile: PageProfile }): ReactNode {
  if (!watch && changes.length === 0) return null;
  const read = watch ? `The watch last read this page on ${formatDate(watch.readAt)}.` : '';
  return (
    <Card title="Changes" description={`${read}${changes.length > 0 ? '' : ' It has seen no change.'}`} flush>
      <ul className="text-[13px] empty:h-1">
        {changes.map(({ id, field, before, after, seenAt }) => (
          <li key={id} className="grid gap-0.5 border-t px-4 py-2.5 wrap-anywhere">
            <p className="flex justify-between gap-3">
              <span className="font-medium">{fieldLabels[field]}</span>{' '}
              <span className="whitespace-nowrap text-muted">{formatDate(seenAt)}</span>
            </p>
            <p className="text-muted">Was: {before ?? 'none'}</p>
            <p>Now: {after ?? 'none'}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
