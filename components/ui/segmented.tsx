import type { ReactNode } from 'react';
import { Link } from './link';

export interface Choice {
  label: ReactNode;
  href: string;
  isCurrent: boolean;
}

/** A few links, of which one is the view being shown. */
export function Segmented({ label, choices }: { label: string; choices: Choice[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex max-w-full overflow-x-auto rounded-md bg-sunken p-0.5 text-[13px]">
      {choices.map(({ label: text, href, isCurrent }) => (
        <Link
          key={href}
          href={href}
          scroll={false}
          aria-current={isCurrent}
          className="rounded px-2.5 py-1 whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current=true]:bg-surface aria-[current=true]:text-ink aria-[current=true]:shadow-xs"
        >
          {text}
        </Link>
      ))}
    </nav>
  );
}
