'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { listOf } from '@/lib/analysis/format';
import { KeyEventForm } from './key-event-form';

interface Props {
  site: Pick<SiteView, 'id' | 'currency' | 'countedEvents'>;
  /** A GA4 property is syncing. */
  isSyncing: boolean;
  /** The ISO codes to choose among, each with its name. */
  currencies: [code: string, name: string][];
}

/** Which key events count, and the currency of revenue. */
export function OutcomesCard({ site, isSyncing, currencies }: Props): ReactNode {
  const [isChoosing, setChoosing] = useState(false);
  const { run, busy, error } = useAction();
  const put = (path: string, body: object): void =>
    run(async () => void (await callApi('PUT', `/sites/${site.id}${path}`, body)));
  const isNarrowed = site.countedEvents.length > 0;
  return (
    <Card title="Key events and revenue" description="What counts as a conversion, and the currency of sales.">
      <div className="grid grid-cols-1 gap-4">
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <p className="min-w-0 wrap-anywhere">
            {isNarrowed ? `Key events count only ${listOf(site.countedEvents)}.` : 'All of GA4’s key events count.'}{' '}
            {!isSyncing && (
              <span className="text-muted">Choosing among them takes a GA4 property that is syncing.</span>
            )}
          </p>
          {isSyncing && !isChoosing && <Button onClick={() => setChoosing(true)}>Choose key events</Button>}
          {!isSyncing && isNarrowed && (
            <Button busy={busy} onClick={() => put('/key-events', { counted: [] })}>
              Count them all
            </Button>
          )}
        </div>
        {isChoosing && <KeyEventForm siteId={site.id} onDone={() => setChoosing(false)} />}
        {isSyncing ? (
          <p>Revenue is in the property’s currency{site.currency && `, ${site.currency}`}.</p>
        ) : (
          <div className="max-w-xs">
            <SelectField
              label="Currency"
              hint="GA4’s files do not name it. It labels the amounts, and converts nothing."
              defaultValue={site.currency ?? ''}
              onChange={({ target }) => put('', { currency: target.value || null })}
            >
              <option value="">Not stated</option>
              {currencies.map(([code, name]) => (
                <option key={code} value={code}>
                  {code} · {name}
                </option>
              ))}
            </SelectField>
          </div>
        )}
        <ErrorNotice message={error} />
      </div>
    </Card>
  );
}
