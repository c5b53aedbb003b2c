import type { ReactNode } from 'react';
import { fieldLabels, type PageChange } from '@/lib/traffic/pure/watched';
import { ProfileLink, type LinkedSite } from '@/components/page-profile/profile-link';

function Value({ label, text, className }: { label: string; text: string | null; className: string }): ReactNode {
  return (
    <p className="grid grid-cols-[2.25rem_1fr] gap-x-2">
      <span className="text-muted">{label}</span>
      <span className={text === null ? 'text-muted italic' : className}>{text ?? 'none'}</span>
    </p>
  );
}

/** With `site`, each row names its page. */
export function ChangeRows({ changes, site }: { changes: PageChange[]; site?: LinkedSite }): ReactNode {
  return (
    <ul className="grid gap-2 text-[13px] wrap-anywhere">
      {changes.map(({ id, field, before, after, url }) => (
        <li key={id} className="grid gap-x-4 gap-y-0.5 sm:grid-cols-[16rem_1fr]">
          <p>
            {site && <ProfileLink site={site} url={url} />}{' '}
            <span className="whitespace-nowrap text-muted">{fieldLabels[field]}</span>
          </p>
          <div className="grid gap-0.5">
            <Value label="Was" text={before} className="text-muted" />
            <Value label="Now" text={after} className="" />
          </div>
        </li>
      ))}
    </ul>
  );
}
