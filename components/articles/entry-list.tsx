import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { formatDate } from '@/lib/analysis/format';
import type { CalendarEntry } from '@/lib/content/articles/get-calendar';
import { StatusBadge } from './status-badge';

interface Props {
  /** The address of the site's Content tab. */
  base: string;
  entries: CalendarEntry[];
  /** Gives each day's first entry an id, for the month's grid to jump to. */
  hasAnchors?: boolean;
}

export function EntryList({ base, entries, hasAnchors }: Props): ReactNode {
  return (
    <ul>
      {entries.map(({ id, title, focusKeyword, cluster, date, status, problem }, index) => (
        <li
          key={id}
          id={hasAnchors && date !== entries[index - 1]?.date ? `day-${date}` : undefined}
          className="flex items-start gap-3 border-t px-4 py-2.5 target:bg-accent/10"
        >
          <div className="min-w-0 flex-1 wrap-anywhere">
            <Link href={`${base}/articles/${id}`} className="font-medium hover:underline">
              {title}
            </Link>
            <p className="text-[13px] text-muted">
              {[date && formatDate(date), focusKeyword, cluster].filter(Boolean).join(' · ')}
            </p>
            {problem && <p className="text-[13px] text-bad">{problem}</p>}
          </div>
          <StatusBadge status={status} problem={problem} />
        </li>
      ))}
    </ul>
  );
}
