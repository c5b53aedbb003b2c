import { guessPages } from '@/lib/analysis/page-guess/guess-pages';
import type { Keyword } from '../keyword';
import type { KnownPage } from './types';

export interface KeywordGuess {
  url: string;
  confidence: number;
}

const KEYWORDS_BETWEEN_PAUSES = 2000;

/** The probable page of each of the site's queries that the data links to none. */
export async function guessKeywordPages(
  keywords: Keyword[],
  known: KnownPage[],
  branded: Set<Keyword>,
  pause?: (fraction: number) => Promise<void>,
): Promise<Map<Keyword, KeywordGuess>> {
  const seen = keywords.filter(({ impressions }) => impressions);
  const guess = guessPages(
    seen.map((keyword) => ({
      query: keyword.text,
      clicks: keyword.clicks ?? 0,
      impressions: keyword.impressions!,
      position: keyword.position,
      isBrand: branded.has(keyword),
    })),
    known.map(({ url, title, h1, clicks, impressions, position }) => ({
      url,
      heading: title ?? h1,
      clicks: clicks ?? 0,
      impressions: impressions ?? 0,
      position: position ?? null,
    })),
  );
  const unlinked = seen.filter(({ rankings }) => !rankings.some(({ isOwn }) => isOwn));
  const guesses = new Map<Keyword, KeywordGuess>();
  for (const [at, keyword] of unlinked.entries()) {
    if (at % KEYWORDS_BETWEEN_PAUSES === 0) await pause?.(at / unlinked.length);
    const found = guess(keyword.text);
    if (found) guesses.set(keyword, { url: found.page.url, confidence: found.confidence });
  }
  return guesses;
}
