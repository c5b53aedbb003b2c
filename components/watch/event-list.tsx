import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { formatCount } from '@/lib/analysis/format';
import type { ChangeEvent } from '@/lib/health/watch/list-changes';
import { ChangeRows } from './change-rows';
import type { LinkedSite } from '@/components/page-profile/profile-link';

export function EventList({ site, events }: { site: LinkedSite; events: ChangeEvent[] }): ReactNode {
  return (
    <ul className="divide-y border-t">
      {events.map(({ id, title, seenAt, changes, changeCount }) => (
        <li key={id} className="grid gap-2 px-4 py-3">
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <h3 className="min-w-0 font-medium wrap-anywhere">{title}</h3>
            <span className="text-[13px] text-muted">
              <LocalTime moment={seenAt} />
            </span>
          </div>
          <ChangeRows changes={changes} site={site} />
          {changeCount > changes.length && (
            <Link href={`/sites/${site.id}/content/watch?event=${id}`} className="justify-self-start text-[13px] link">
              See all {formatCount(changeCount)} changes
            </Link>
          )}
        </li>
      ))}
    </ul>
  );
}
