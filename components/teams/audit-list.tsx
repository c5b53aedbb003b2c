import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import type { AuditEventView } from '@/lib/accounts/workspaces/audit-log';

const doors = { page: null, rest: 'API', mcp: 'MCP', cli: 'Command line', stripe: null };

function SiteName({ id, name }: NonNullable<AuditEventView['site']>): ReactNode {
  if (!id) return `${name} (deleted)`;
  return (
    <Link href={`/workspace/audit?siteId=${id}`} title="Show this site only" className="link">
      {name}
    </Link>
  );
}

export function AuditList({ events }: { events: AuditEventView[] }): ReactNode {
  return (
    <ol>
      {events.map(({ id, at, by, via, credential, summary, site }) => (
        <li key={id} className="grid grid-cols-1 gap-x-4 gap-y-0.5 border-t px-4 py-2.5 sm:grid-cols-[1fr_auto]">
          <div className="min-w-0 wrap-anywhere">
            <p>{summary}</p>
            <p className="mt-0.5 text-[13px] text-muted">
              {by ?? (via === 'stripe' ? 'Stripe' : 'A deleted account')}
              {doors[via] && (
                <>
                  {' '}
                  <Badge>{doors[via]}</Badge>
                </>
              )}
              {credential && ` with “${credential}”`}
              {site && (
                <>
                  {' · '}
                  <SiteName {...site} />
                </>
              )}
            </p>
          </div>
          <p className="text-[13px] text-muted tabular-nums">
            <LocalTime moment={at} />
          </p>
        </li>
      ))}
    </ol>
  );
}
