'use client';

import { Plug } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';

function consentHref(fields: Record<string, string | undefined>): string {
  const given = Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `/api/google/connect?${new URLSearchParams(given)}`;
}

// Plain links: the router cannot follow a redirect to Google.

export function ConnectGoogle({ siteId, isAnother }: { siteId?: string; isAnother?: boolean }): ReactNode {
  const [pullOnce, setPullOnce] = useState(false);
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
      <a
        href={consentHref({ site: siteId, once: pullOnce ? '1' : undefined })}
        className={buttonClass(isAnother ? 'secondary' : 'primary')}
      >
        <Plug aria-hidden /> {isAnother ? 'Connect another account' : 'Connect Google'}
      </a>
      <label className="flex items-center gap-2 text-[13px] text-muted">
        <input
          type="checkbox"
          className="size-4 accent-accent"
          checked={pullOnce}
          onChange={(event) => setPullOnce(event.target.checked)}
        />
        Pull once and forget the token
      </label>
    </div>
  );
}

export function serviceAccountHref(siteId?: string): string {
  return `${siteId ? `/sites/${siteId}/data` : ''}/google#service-account`;
}

export function Reconnect({ siteId, connectionId }: { siteId?: string; connectionId: string }): ReactNode {
  return (
    <a href={consentHref({ site: siteId, connection: connectionId })} className={buttonClass()}>
      Reconnect
    </a>
  );
}
