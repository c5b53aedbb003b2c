import type { Opportunity } from '@/lib/traffic/pure/opportunities/opportunity';
import type { KnownPages } from './evidence';

/** False where reading the pages explains a row: a redirect, a noindex, or hreflang links between supposed rivals. */
export function standsUp(row: Opportunity, known: KnownPages): boolean {
  const stateOf = (id: number): string => known.get(id)?.state ?? 'read';
  if (row.kind === 'decay') return stateOf(row.page.id) !== 'redirects';
  if (row.kind !== 'cannibalisation') return !row.page || stateOf(row.page.id) === 'read';
  const namesTwin = (id: number): boolean =>
    row.pages.some((other) => other.id !== id && known.get(id)?.twins.includes(other.label));
  return row.pages.every(({ id }) => stateOf(id) === 'read' && !namesTwin(id));
}
