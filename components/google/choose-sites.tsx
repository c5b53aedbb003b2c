'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { controlClass } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { PropertiesView } from '@/lib/data/sync/sources/list-properties';
import { AnalyticsOptions } from './analytics-options';
import { WithProperties } from './with-properties';

const FILTER_FROM = 8;

function SitesForm({ connectionId, listed }: { connectionId: string; listed: PropertiesView }): ReactNode {
  const { run, busy, error } = useAction();
  const [filter, setFilter] = useState('');
  const [rows, setRows] = useState(() =>
    listed.proposals.map((proposal, _index, all) => ({ ...proposal, isTicked: all.length === 1 && !proposal.siteId })),
  );
  type Row = (typeof rows)[number];
  const change = (changed: Row[], fields: Partial<Row>): void =>
    setRows(rows.map((row) => (changed.includes(row) ? { ...row, ...fields } : row)));
  const shown = rows.filter(({ name }) => name.includes(filter.trim().toLowerCase()));
  const tickable = shown.filter(({ siteId }) => !siteId);
  const ticked = rows.filter(({ isTicked }) => isTicked);

  const add = (): void =>
    run(async () => {
      const { sites } = await callApi<{ sites: { id: string }[] }>(
        'POST',
        `/google/connections/${connectionId}/sites`,
        { sites: ticked },
      );
      return sites.length === 1 ? `/sites/${sites[0]!.id}` : '/';
    });

  if (rows.length === 0) {
    return (
      <EmptyState
        title="No websites found"
        actions={<ButtonLink href="/sites/new">Add a site by its address</ButtonLink>}
      >
        This account shows no verified Search Console property and no GA4 web stream.{' '}
        {listed.shareWith ? 'Share them with it' : 'Connect the account that you use for them'}, or add the site and
        choose its property there.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <label className="flex items-center gap-3 text-[13px] text-muted">
          <input
            type="checkbox"
            className="size-4 accent-accent"
            disabled={tickable.length === 0}
            checked={tickable.length > 0 && tickable.every(({ isTicked }) => isTicked)}
            onChange={({ target }) => change(tickable, { isTicked: target.checked })}
          />
          Select all
        </label>
        {rows.length >= FILTER_FROM && (
          <input
            type="search"
            aria-label="Filter sites"
            placeholder="Filter"
            className={controlClass}
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )}
      </div>
      <ul className="divide-y border-y">
        {shown.map((row) => (
          <li key={row.url} className="flex flex-wrap items-center gap-x-4 gap-y-2 py-2.5">
            <label className="flex min-w-0 flex-1 basis-56 items-center gap-3">
              <input
                type="checkbox"
                className="size-4 shrink-0 accent-accent"
                disabled={row.siteId !== null}
                checked={row.isTicked}
                onChange={({ target }) => change([row], { isTicked: target.checked })}
              />
              <span className="min-w-0 wrap-anywhere">
                <span className="block font-medium">{row.name}</span>
                <span className="text-xs text-muted">{row.searchConsoleProperty ?? 'No Search Console property'}</span>
              </span>
            </label>
            {row.siteId ? (
              <Link
                href={`/sites/${row.siteId}/data/google?connection=${connectionId}`}
                className="link text-[13px] max-sm:ml-7"
              >
                Already a site: choose its properties
              </Link>
            ) : (
              <select
                aria-label={`GA4 property for ${row.name}`}
                className={`h-[34px] w-64 max-sm:ml-7 ${controlClass}`}
                value={row.ga4PropertyId ?? ''}
                onChange={({ target }) => change([row], { ga4PropertyId: target.value || null })}
              >
                <option value="" disabled={!row.searchConsoleProperty}>
                  No GA4 property
                </option>
                <AnalyticsOptions properties={listed.ga4.properties} />
              </select>
            )}
          </li>
        ))}
        {shown.length === 0 && <li className="py-6 text-center text-muted">No site matches the filter.</li>}
      </ul>
      <ErrorNotice message={error} />
      <Button variant="primary" className="justify-self-start" busy={busy} disabled={ticked.length === 0} onClick={add}>
        {ticked.length > 0 ? `Add ${plural(ticked.length, 'site')}` : 'Add sites'}
      </Button>
    </>
  );
}

export function ChooseSites({ connectionId }: { connectionId: string }): ReactNode {
  return (
    <WithProperties connectionId={connectionId}>
      {(listed) => <SitesForm connectionId={connectionId} listed={listed} />}
    </WithProperties>
  );
}
