import type { ReactNode } from 'react';
import { FilterBar, type Chip } from '@/components/filters/filter-bar';
import { filterLabels, valueLabel } from '@/components/filters/filter-labels';
import type { Address } from '@/components/report/address';
import { load } from '@/lib/accounts/sign-in/session';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { isoCountry } from '@/lib/platform/country-input';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { listSegments } from '@/lib/traffic/filters/saved-segments';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';

async function labelOf(siteId: string, name: Chip['name'], value: string): Promise<string> {
  if (name !== 'cluster' && name !== 'segment') return valueLabel(name, value);
  if (value === UNCLUSTERED) return 'Unclustered';
  const { data } = name === 'cluster' ? await load(listClusters, { siteId }) : await load(listSegments, { siteId });
  return data.find(({ id }) => id === value)?.name ?? (name === 'cluster' ? 'since deleted' : value);
}

/** The address's filters as chips. A verb must have accepted them. */
export async function Filters({ siteId, address }: { siteId: string; address: Address }): Promise<ReactNode> {
  const query = { ...address.query, country: isoCountry(address.query.country?.trim() ?? '') } as Address['query'];
  const names = (Object.keys(filterLabels) as Chip['name'][]).filter((name) => query[name]);
  const chips = await Promise.all(
    names.map(async (name) => ({ name, label: await labelOf(siteId, name, query[name]!) })),
  );
  const { surfaces } = await load(getDataStatus, { siteId });
  const has = {
    hasVisits: surfaces.some(({ searchType }) => searchType === null),
    hasBing: surfaces.some(({ provider }) => provider === 'bing'),
  };
  return <FilterBar siteId={siteId} address={{ ...address, query }} chips={chips} {...has} />;
}
