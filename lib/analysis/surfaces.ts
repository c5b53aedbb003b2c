import {
  isSearchDataset,
  providers,
  searchTypes,
  type Dataset,
  type Provider,
  type SearchType,
  type Surface,
} from './slices';

/** What a reader asks for. Whatever is left out is chosen from what the site has. */
export interface SurfaceChoice {
  provider?: Provider;
  searchType?: SearchType;
}

export const googleWeb = { provider: 'google', searchType: 'web' } as const satisfies Surface;

type Stored = Surface & { dataset: Dataset };

const rankOf = ({ provider, searchType }: Surface): number =>
  providers.indexOf(provider) * searchTypes.length + searchTypes.indexOf(searchType ?? 'web');

function ofFirstSurface<Item extends Surface>(items: Item[]): Item[] {
  const first = items.reduce((rank, item) => Math.min(rank, rankOf(item)), Infinity);
  return items.filter((item) => rankOf(item) === first);
}

/**
 * Keeps one surface of search figures and one of visits. Unasked, those are Google web search and GA4, and another
 * answers only for a site that has none of them. A surface that is asked for and absent gives nothing.
 */
export function onSurface<Item extends Stored>(items: Item[], { provider, searchType }: SurfaceChoice = {}): Item[] {
  const [engine, counter] = provider === 'universalAnalytics' ? [undefined, provider] : [provider, undefined];
  const search = items.filter(
    (item) =>
      isSearchDataset(item.dataset) &&
      item.provider === (engine ?? item.provider) &&
      item.searchType === (searchType ?? item.searchType),
  );
  const visits = items.filter((item) => !isSearchDataset(item.dataset) && item.provider === (counter ?? item.provider));
  return [...ofFirstSurface(search), ...ofFirstSurface(visits)];
}
