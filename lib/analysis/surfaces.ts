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
  const engine = provider === 'universalAnalytics' ? undefined : provider;
  const counter = provider === 'bing' ? undefined : provider;
  const search = items.filter(
    (item) =>
      isSearchDataset(item.dataset) &&
      item.provider === (engine ?? item.provider) &&
      item.searchType === (searchType ?? item.searchType),
  );
  const visits = items.filter((item) => !isSearchDataset(item.dataset) && item.provider === (counter ?? item.provider));
  return [...ofFirstSurface(search), ...ofFirstSurface(visits)];
}

export function sameSurface(a: Surface, b: Surface): boolean {
  return a.provider === b.provider && a.searchType === b.searchType;
}

/** Google web search and GA4: what a figure is unless something says otherwise. */
export function isUsualSurface({ provider, searchType }: Surface): boolean {
  return provider === 'google' && (searchType ?? 'web') === 'web';
}

/** A feed shows pages unasked, so it has no queries and no positions. */
export function isFeed({ searchType }: Surface): boolean {
  return searchType === 'discover' || searchType === 'googleNews';
}

/** Those of some slices that are not Google web search or GA4. Undefined where there is none, as for most sites. */
export function unusualSurfaces(slices: Surface[]): Surface[] | undefined {
  const distinct = new Map(
    slices
      .filter((slice) => !isUsualSurface(slice))
      .map(({ provider, searchType }) => [`${provider} ${searchType}`, { provider, searchType }]),
  );
  return distinct.size > 0 ? [...distinct.values()] : undefined;
}

/** Google's ranking updates and reporting faults say nothing about any other search figures. */
export function isOfGoogleWeb(surfaces: Surface[] = []): boolean {
  return surfaces.every((surface) => surface.searchType === null || isUsualSurface(surface));
}

/** Asks again for the search figures that a snapshot was made of, whatever has been imported since. */
export function choiceOf(surfaces: Surface[] = []): SurfaceChoice {
  const search = surfaces.find(({ searchType }) => searchType !== null);
  return search ? { provider: search.provider === 'bing' ? 'bing' : undefined, searchType: search.searchType! } : {};
}
