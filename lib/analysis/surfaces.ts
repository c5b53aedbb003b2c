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

export function sameSurface(a: Surface, b: Surface): boolean {
  return a.provider === b.provider && a.searchType === b.searchType;
}

/** Google web search and GA4: what a figure is unless something says otherwise. */
export function isUsualSurface({ provider, searchType }: Surface): boolean {
  return provider === 'google' && (searchType ?? 'web') === 'web';
}

export const toolNames = ['Search Console', 'GA4', 'Bing Webmaster Tools', 'Universal Analytics'] as const;

/** The tool that reports the figures. */
export function toolName({ provider, searchType }: Surface): (typeof toolNames)[number] {
  if (provider === 'google') return searchType ? 'Search Console' : 'GA4';
  return provider === 'bing' ? 'Bing Webmaster Tools' : 'Universal Analytics';
}

const googleNames: Record<SearchType, string> = {
  web: 'Google Search',
  discover: 'Google Discover',
  googleNews: 'Google News',
  news: 'Google’s News tab',
  image: 'Google Images',
  video: 'Google video search',
  other: 'Google outside web search',
};

/** Where the clicks came from, or what counted the visits. */
export function surfaceName(surface: Surface): string {
  const { provider, searchType } = surface;
  if (!searchType) return toolName(surface);
  if (provider === 'google') return googleNames[searchType];
  return searchType === 'web' ? 'Bing' : `Bing ${searchType} search`;
}

/** A feed shows pages unasked, so it has no queries and no positions. */
export function isFeed({ searchType }: Surface): boolean {
  return searchType === 'discover' || searchType === 'googleNews';
}

const GOOGLE_WORDS = /Google Search(?! Console)|Search Console|Google(?! Analytics| AI| Ads)|GA4/g;
/** Connecting is possible with Google alone, so these words stay. */
const ABOUT_CONNECTING = /[Cc]onnect(?:ing)? $/;

/**
 * Pagetide's sentences are written for Google web search and GA4. This names, in their place, the surfaces that the
 * figures are from. Only for Pagetide's own words, never for text from a user or a file.
 */
export function inWordsOf(surfaces: Surface[], sentence: string): string {
  const search = surfaces.find(({ searchType }) => searchType !== null) ?? googleWeb;
  const visits = surfaces.find(({ searchType }) => searchType === null);
  return sentence.replace(GOOGLE_WORDS, (word, at: number) => {
    if (ABOUT_CONNECTING.test(sentence.slice(0, at))) return word;
    if (word === 'GA4') return visits ? toolName(visits) : word;
    if (word === 'Google') return search.provider === 'bing' ? 'Bing' : word;
    return word === 'Google Search' ? surfaceName(search) : toolName(search);
  });
}
