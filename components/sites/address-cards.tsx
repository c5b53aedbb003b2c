'use client';

import { useOptimistic, useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { AddressChoices } from '@/lib/accounts/sites/address-choices';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import type { HostRow, ParameterRow, SiteAddresses } from '@/lib/traffic/reports/list-hosts-and-parameters';

interface Entry {
  value: string;
  name: string;
  detail: string;
  isOn: boolean;
  isOnByDefault: boolean;
  isFixed?: boolean;
}

interface ListProps {
  site: SiteView;
  entries: Entry[];
  /** The settings that hold the user's yeses and noes. */
  lists: [keyof AddressChoices, keyof AddressChoices];
  /** What a tick means. */
  label: string;
}

const SHOWN_AT_FIRST = 8;

function ChoiceList({ site, entries, lists: [yes, no], label }: ListProps): ReactNode {
  const { run, busy, error } = useAction();
  const [showsAll, setShowsAll] = useState(false);
  const [pending, setPending] = useOptimistic<string | null>(null);
  const [isSaved, setSaved] = useState(false);

  function toggle({ value, isOn, isOnByDefault }: Entry): void {
    if (busy) return;
    // Going back to the default forgets the choice, so that the data decides again.
    const listed = (list: keyof AddressChoices, belongs: boolean): string[] =>
      site[list].filter((each) => each !== value).concat(belongs && isOn === isOnByDefault ? value : []);
    setSaved(false);
    run(async () => {
      setPending(value);
      await callApi('PUT', `/sites/${site.id}`, { [yes]: listed(yes, !isOn), [no]: listed(no, isOn) });
      setSaved(true);
    });
  }

  return (
    <>
      <ul aria-busy={busy}>
        {entries.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map((entry) => (
          <li key={`${entry.value} ${entry.name}`} className="flex items-start gap-4 border-t px-4 py-2.5">
            <div className="min-w-0 flex-1 text-[13px] wrap-anywhere">
              <span className="mr-2 font-mono">{entry.name}</span>
              {entry.isOn !== entry.isOnByDefault && <Badge tone="accent">Your choice</Badge>}
              <p className="text-muted">{entry.detail}</p>
            </div>
            <label className="flex shrink-0 items-center gap-2 text-[13px] has-disabled:text-muted">
              <input
                type="checkbox"
                className="size-4 accent-accent"
                aria-label={`${entry.name}: ${label}`}
                checked={entry.isOn !== (pending === entry.value)}
                disabled={entry.isFixed}
                onChange={() => toggle(entry)}
              />
              {label}
            </label>
          </li>
        ))}
      </ul>
      {entries.length > SHOWN_AT_FIRST && !showsAll && (
        <div className="border-t px-4 py-2.5">
          <Button onClick={() => setShowsAll(true)}>Show all {entries.length}</Button>
        </div>
      )}
      <ErrorNotice message={error} />
      <p role="status" className="border-t px-4 py-2.5 text-[13px] text-muted empty:hidden">
        {busy
          ? 'Applying to the stored data…'
          : isSaved && 'Saved. Live views follow at once, and the dashboard with the next analysis.'}
      </p>
    </>
  );
}

const hostKinds: Record<HostRow['kind'], string> = {
  own: 'The site’s address',
  outside: 'Outside the site’s folder. To count it, change the address above',
  subdomain: 'A subdomain',
  local: 'Someone’s own computer or network',
  preview: 'A preview or staging copy',
  proxy: 'A translation or cache',
  other: 'Another site',
};

function hostEntry(
  { host, kind, isCounted, isCountedByDefault, clicks, views, sessions }: HostRow,
  scope: string,
): Entry {
  const counts = Object.entries({ click: clicks, view: views, session: sessions });
  const traffic = counts.flatMap(([noun, count]) => (count ? plural(count, noun) : [])).join(', ');
  return {
    value: host,
    name: kind === 'own' ? scope : kind === 'outside' ? `The rest of ${host}` : host,
    detail: `${hostKinds[kind]} · ${traffic || 'no recent traffic'}`,
    isOn: isCounted,
    isOnByDefault: isCountedByDefault,
    isFixed: kind === 'own' || kind === 'outside',
  };
}

function parameterEntry({ name, isKept, isKeptByDefault, reason, addresses, example, isStored }: ParameterRow): Entry {
  const seen =
    example &&
    `${plural(addresses, 'address', 'addresses')}, such as ${example.length > 90 ? `${example.slice(0, 90)}…` : example}`;
  return {
    value: name,
    name: name || 'A word without =',
    detail: [reason, seen, !isStored && 'not stored so far, so a change holds for new data only']
      .filter(Boolean)
      .join(' · '),
    isOn: isKept,
    isOnByDefault: isKeptByDefault,
  };
}

export function AddressCards({ site, addresses }: { site: SiteView; addresses: SiteAddresses }): ReactNode {
  const { scope, hosts, parameters } = addresses;
  return (
    <>
      <Card
        flush
        id="hosts"
        title="Hosts"
        description="Every host in your data, with its traffic in the last 90 days or the latest import. A change applies to all history."
      >
        <ChoiceList
          site={site}
          entries={hosts.map((host) => hostEntry(host, scope))}
          lists={['includedHosts', 'excludedHosts']}
          label="Counts"
        />
      </Card>
      <Card
        flush
        id="parameters"
        title="Query parameters"
        description="Some name a page, as in /?p=11. The others are ignored, and their figures go to the page without them."
      >
        {parameters.length > 0 ? (
          <ChoiceList
            site={site}
            entries={parameters.map(parameterEntry)}
            lists={['keptParameters', 'ignoredParameters']}
            label="Names a page"
          />
        ) : (
          <p className="border-t px-4 py-3 text-[13px] text-muted">No address in your data has a parameter.</p>
        )}
      </Card>
    </>
  );
}
