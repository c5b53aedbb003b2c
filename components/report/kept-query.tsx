import type { ReactNode } from 'react';
import type { Query } from './address';

/** Carries the rest of an address through a form that changes one part of it. */
export function KeptQuery({ query }: { query: Query }): ReactNode {
  return Object.entries(query).map(
    ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
  );
}
