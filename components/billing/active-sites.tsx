'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useCan } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { SiteStanding } from '@/lib/accounts/billing/paused-sites';

/** For a workspace with more sites than its plan allows. */
export function ActiveSites({ sites, limit }: { sites: SiteStanding[]; limit: number }): ReactNode {
  const [siteIds, setSiteIds] = useState(sites.filter(({ isPaused }) => !isPaused).map(({ id }) => id));
  const { run, busy, error } = useAction();
  const mayChoose = useCan('admin');
  const isSingle = limit === 1;
  const toggle = (id: string): void =>
    setSiteIds(isSingle ? [id] : siteIds.includes(id) ? siteIds.filter((other) => other !== id) : [...siteIds, id]);
  const isChanged = sites.some(({ id, isPaused }) => isPaused === siteIds.includes(id));
  return (
    <Card
      id="active-sites"
      title="Active sites"
      description={`Your plan keeps ${plural(limit, 'site')} up to date. A paused site takes no imports or syncs, and all that it holds can still be read and exported.`}
    >
      <div className="grid justify-items-start gap-3">
        <ul className="max-h-72 w-full divide-y overflow-y-auto rounded-md border">
          {sites.map(({ id, name, isPaused }) => (
            <li key={id}>
              <label className="flex items-center gap-3 px-3 py-2">
                <input
                  type={isSingle ? 'radio' : 'checkbox'}
                  name="site"
                  className="size-4 shrink-0 accent-accent"
                  checked={siteIds.includes(id)}
                  disabled={!mayChoose || (!isSingle && !siteIds.includes(id) && siteIds.length >= limit)}
                  onChange={() => toggle(id)}
                />
                <span className="min-w-0 flex-1 truncate">{name}</span>
                {isPaused && <Badge tone="warn">Paused</Badge>}
              </label>
            </li>
          ))}
        </ul>
        <ErrorNotice message={error} />
        {mayChoose && (
          <Button
            busy={busy}
            disabled={!isChanged || siteIds.length === 0}
            onClick={() => run(async () => void (await callApi('PUT', '/billing/active-sites', { siteIds })))}
          >
            Keep {isSingle ? 'this site' : 'these sites'} active
          </Button>
        )}
      </div>
    </Card>
  );
}
