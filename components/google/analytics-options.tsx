import type { ReactNode } from 'react';
import type { AnalyticsProperty } from '@/lib/data/sync/sources/pair-properties';

export function AnalyticsOptions({ properties }: { properties: AnalyticsProperty[] }): ReactNode {
  return [...new Set(properties.map(({ account }) => account))].map((account) => (
    <optgroup key={account} label={account || 'Account'}>
      {properties
        .filter((property) => property.account === account)
        .map(({ id, name }) => (
          <option key={id} value={id}>
            {name} ({id})
          </option>
        ))}
    </optgroup>
  ));
}
