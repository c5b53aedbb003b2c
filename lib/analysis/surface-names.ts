import type { Note } from './notes';
import type { SearchType, Surface } from './slices';
import { googleWeb, isFeed, isUsualSurface } from './surfaces';

/** The tool that reports the figures. */
export function toolName({ provider, searchType }: Surface): string {
  if (provider === 'google') return searchType ? 'Search Console' : 'GA4';
  return provider === 'bing' ? 'Bing Webmaster Tools' : 'Universal Analytics';
}

const googleNames: Record<SearchType, string> = {
  web: 'Google Search',
  discover: 'Google Discover',
  googleNews: 'Google News',
  news: 'Google news search',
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

/** How a site's data is called: by its tool, unless that would pass Discover off as web search. */
export function sourceName(surface: Surface): string {
  return isUsualSurface(surface) ? toolName(surface) : surfaceName(surface);
}

/** Travels with every figure that is not of Google web search or GA4. */
export function surfaceNote(surface: Surface): Note {
  const feed = isFeed(surface) ? ' A feed shows pages unasked, and most for a few days only.' : '';
  const message = surface.searchType
    ? `Clicks and impressions are from ${surfaceName(surface)}, not from Google web search.${feed}`
    : 'Views and sessions are from Universal Analytics, which counted sessions and bounces in its own way.';
  return { code: 'surface', message };
}

/** Connecting is possible with Google alone, so "connect Google" stays. */
const USUAL_WORDS =
  /(?<![Cc]onnect(?:ing)? )(?:Google Search(?! Console)|Search Console|Google(?! Analytics| AI| Ads)|GA4)|\b[Ss]earch(?= clicks| is well| over the)/g;

/**
 * Pagetide's sentences are written for Google web search and GA4. This names, in their place, the surfaces that the
 * figures are from. Only for Pagetide's own words, never for text from a user or a file.
 */
export function inWordsOf(surfaces: Surface[] | undefined, sentence: string): string {
  if (!surfaces) return sentence;
  const search = surfaces.find(({ searchType }) => searchType !== null) ?? googleWeb;
  const visits = surfaces.find(({ searchType }) => searchType === null);
  return sentence.replace(USUAL_WORDS, (word) => {
    if (word === 'GA4') return visits ? toolName(visits) : word;
    if (isUsualSurface(search)) return word;
    if (word === 'Google') return search.provider === 'bing' ? 'Bing' : word;
    return word === 'Search Console' ? toolName(search) : surfaceName(search);
  });
}

export function notesInWordsOf<Worded extends { message: string }>(
  surfaces: Surface[] | undefined,
  notes: Worded[],
): Worded[] {
  return notes.map((note) => ({ ...note, message: inWordsOf(surfaces, note.message) }));
}
