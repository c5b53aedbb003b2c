import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { REFERENCE_PATH, type Group } from './outline';
import { Signature } from './prose';

interface Props {
  groups: Group[];
  /** Absent on the overview. */
  current?: Group;
  children: ReactNode;
}

export function ReferenceFrame({ groups, current, children }: Props): ReactNode {
  return (
    <div className="mx-auto grid max-w-6xl grid-cols-1 items-start gap-8 px-4 pt-6 pb-16 sm:px-6 lg:grid-cols-[12rem_minmax(0,1fr)]">
      {/* On a phone the overview, which lists every group, takes its place. */}
      <nav
        aria-label="API reference"
        className="sticky top-4 grid max-h-[calc(100dvh-2rem)] overflow-y-auto text-[13px] max-lg:hidden"
      >
        {[{ name: 'Overview', href: REFERENCE_PATH }, ...groups].map(({ name, href }) => (
          <Link
            key={href}
            href={href}
            aria-current={href === (current?.href ?? REFERENCE_PATH) ? 'page' : undefined}
            className="rounded-md px-2.5 py-1.5 text-muted -outline-offset-2 hover:text-ink aria-[current]:bg-sunken aria-[current]:font-medium aria-[current]:text-ink"
          >
            {name}
          </Link>
        ))}
      </nav>
      <div className="grid grid-cols-1 gap-5">{children}</div>
    </div>
  );
}

export function EndpointList({ group }: { group: Group }): ReactNode {
  return (
    <ul className="divide-y">
      {group.endpoints.map((endpoint) => (
        <li key={endpoint.operationId}>
          <a
            href={`${group.href}#${endpoint.operationId}`}
            className="flex flex-wrap justify-between gap-x-4 px-4 py-2 text-[13px] -outline-offset-2 hover:bg-sunken"
          >
            <Signature {...endpoint} />
            <span className="text-muted max-sm:w-full">{endpoint.summary}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
