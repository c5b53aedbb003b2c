'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { SelectField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { SourceView } from '@/lib/data/sync/sources/get-sources';
import type { PropertiesView } from '@/lib/data/sync/sources/list-properties';
import { AnalyticsOptions } from './analytics-options';
import { WithProperties } from './with-properties';

interface Props {
  siteId: string;
  connectionId: string;
  sources: SourceView[];
}

function PropertiesForm({ siteId, connectionId, sources, listed }: Props & { listed: PropertiesView }): ReactNode {
  const { run, busy, error } = useAction();
  const offered = {
    searchConsole: listed.searchConsole.properties.map(({ property }) => property),
    ga4: listed.ga4.properties.map(({ id }) => id),
  };
  const suggested = { searchConsole: listed.suggestion?.searchConsoleProperty, ga4: listed.suggestion?.ga4PropertyId };
  type Kind = SourceView['kind'];
  const currentOf = (kind: Kind): SourceView | undefined => sources.find((source) => source.kind === kind);
  const isOurs = (kind: Kind): boolean => currentOf(kind)?.connection?.id === connectionId;

  function initial(kind: Kind): string {
    const current = currentOf(kind);
    if (current?.connection && !isOurs(kind)) return '';
    return current && offered[kind].includes(current.property) ? current.property : (suggested[kind] ?? '');
  }
  const [chosen, setChosen] = useState({ searchConsole: initial('searchConsole'), ga4: initial('ga4') });

  function hint(kind: Kind): string | undefined {
    const other = isOurs(kind) ? undefined : currentOf(kind)?.connection;
    if (other && !chosen[kind]) return `It goes on syncing through ${other.email}.`;
    if (offered[kind].length === 0) return listed[kind].problem ? undefined : 'This account has none.';
    if (!suggested[kind]) return 'None matches this site’s address.';
    return chosen[kind] === suggested[kind] ? 'Suggested: it matches this site.' : undefined;
  }
  // "None" stops a source only if it is this account's and could have been chosen.
  const field = (kind: Kind): string | null | undefined =>
    chosen[kind] || (isOurs(kind) && !listed[kind].problem ? null : undefined);
  const start = (): void =>
    run(async () => {
      await callApi('PUT', `/sites/${siteId}/sources`, {
        connectionId,
        searchConsoleProperty: field('searchConsole'),
        ga4PropertyId: field('ga4'),
      });
      return `/sites/${siteId}`;
    });
  const control = (kind: Kind) => ({
    value: chosen[kind],
    hint: hint(kind),
    onChange: ({ target }: { target: HTMLSelectElement }) => setChosen({ ...chosen, [kind]: target.value }),
  });
  const replaced = sources.filter(({ kind, property, period }) => period && chosen[kind] && chosen[kind] !== property);

  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField label="Search Console property" {...control('searchConsole')}>
          <option value="">None</option>
          {listed.searchConsole.properties.map(({ property, unavailable }) => (
            <option key={property} value={property} disabled={unavailable !== null}>
              {unavailable ? `${property} (not verified)` : property}
            </option>
          ))}
        </SelectField>
        <SelectField label="GA4 property" {...control('ga4')}>
          <option value="">None</option>
          <AnalyticsOptions properties={listed.ga4.properties} />
        </SelectField>
      </div>
      {replaced.map(({ kind, label, property }) => (
        <Notice key={kind} tone="warn">
          The days synced from the {label} property {property} will be deleted, including any older than Google’s 16
          months, so that two properties never mix.
        </Notice>
      ))}
      <ErrorNotice message={error} />
      <Button
        variant="primary"
        className="justify-self-start"
        busy={busy}
        disabled={!chosen.searchConsole && !chosen.ga4}
        onClick={start}
      >
        Start syncing
      </Button>
    </>
  );
}

export function ChooseProperties(props: Props): ReactNode {
  return (
    <WithProperties connectionId={props.connectionId} siteId={props.siteId}>
      {(listed) => <PropertiesForm {...props} listed={listed} />}
    </WithProperties>
  );
}
