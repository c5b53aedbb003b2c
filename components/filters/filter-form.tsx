import { iso31661Alpha3ToAlpha2 } from 'iso-3166/1-a3-to-1-a2.js';
import { useRouter } from 'next/navigation';
import { useId, useState, useTransition, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAnswer } from '@/components/client/use-answer';
import { filterQuery, hrefOf, type Address } from '@/components/report/address';
import { Button } from '@/components/ui/button';
import { SelectField, TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { countryLabel, deviceLabel, engineLabels, ORGANIC_SEARCH, type FilterName } from '@/lib/analysis/filter';
import { devices } from '@/lib/analysis/segments';
import type { List } from '@/lib/platform/list';
import { brandLabels, filterLabels, searchTypeLabels } from './filter-labels';

type Choice = [value: string, label: string];

/** The commonest of GA4's default channels. Any other can be typed. */
const channels = [ORGANIC_SEARCH, 'Direct', 'Referral', 'Organic Social', 'Email', 'Paid Search', 'Paid Social'];

function countryChoices(): Choice[] {
  const codes = [...Object.values(iso31661Alpha3ToAlpha2), 'XK'];
  return codes.map((code): Choice => [code, countryLabel(code)]).sort(([, a], [, b]) => a.localeCompare(b));
}

/** A day for which nothing is stored, so that asking for it only checks the filter. */
const noDays = { start: '2000-01-01', end: '2000-01-01' };

interface Props {
  siteId: string;
  address: Address;
  hasBing: boolean;
  onDone: () => void;
}

export function FilterForm({ siteId, address, hasBing, onDone }: Props): ReactNode {
  const [router, channelList] = [useRouter(), useId()];
  const [countries] = useState(countryChoices);
  const [values, setValues] = useState(address.query);
  const [error, setError] = useState<string | null>(null);
  const [busy, startTransition] = useTransition();
  const clusters = useAnswer<List<{ id: string; name: string }>>(`/sites/${siteId}/clusters`).answer?.data ?? [];

  const control = (name: FilterName) => ({
    label: filterLabels[name],
    value: values[name] ?? '',
    onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
  });
  const select = (name: FilterName, any: string, choices: Choice[]): ReactNode => (
    <SelectField {...control(name)}>
      <option value="">{any}</option>
      {choices.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </SelectField>
  );

  function apply(): void {
    setError(null);
    startTransition(async () => {
      try {
        // A mistyped expression is better mended here than on an error page.
        if (values.pageMatch || values.queryMatch)
          await callApi('GET', hrefOf({ path: `/sites/${siteId}/trend`, query: filterQuery(values) }, noDays));
      } catch (failure) {
        return setError((failure as Error).message);
      }
      startTransition(() => {
        router.push(hrefOf({ ...address, query: values }, values.cluster ? { page: undefined } : {}), {
          scroll: false,
        });
        onDone();
      });
    });
  }

  return (
    <form
      aria-label="Choose filters"
      className="grid gap-3 p-4 text-[13px]"
      onSubmit={(event) => {
        event.preventDefault();
        apply();
      }}
    >
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        {select('country', 'Any', countries)}
        {select(
          'device',
          'Any',
          devices.map((device) => [device, deviceLabel(device)]),
        )}
        {select('cluster', 'Any', [
          ...clusters.map(({ id, name }): Choice => [id, name]),
          ['unclustered', 'Unclustered'],
        ])}
        {select('brand', 'All', Object.entries(brandLabels))}
        <TextField
          {...control('pageMatch')}
          placeholder="^/blog/"
          hint="Text, or an RE2 expression."
          spellCheck={false}
          autoCapitalize="none"
        />
        <TextField
          {...control('queryMatch')}
          placeholder="^how|^why"
          hint="Text, or an RE2 expression."
          spellCheck={false}
          autoCapitalize="none"
        />
        {select('searchType', 'Default', Object.entries(searchTypeLabels))}
        <TextField {...control('channel')} list={channelList} placeholder="Any" hint="Narrows GA4’s figures." />
        {hasBing && select('provider', 'Default', Object.entries(engineLabels))}
      </div>
      <datalist id={channelList}>
        {channels.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <ErrorNotice message={error} />
      <div className="flex gap-2">
        <Button type="submit" variant="primary" busy={busy}>
          Apply
        </Button>
        <Button variant="quiet" onClick={onDone}>
          Cancel
        </Button>
      </div>
    </form>
  );
}
