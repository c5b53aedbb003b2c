import { formatPercent, formatPosition } from '@/lib/analysis/format';
import { CONFIDENT, PROBABLE } from '@/lib/analysis/page-guess/confidence';
import type { KeywordGuess } from './guess-keywords';
import type { TextMatch } from './page-index';
import type { PageMatch, PageShare } from './types';

export const FIRST_PAGE = 10;
/** Further down, ranking says little about what a page is for. */
export const WITHIN_REACH = 30;
const MIN_COVERAGE = 0.55;

export function isAbout({ coverage, focus }: TextMatch): boolean {
  return coverage >= 0.85 && focus >= 0.6;
}

export interface MatchEvidence {
  pages: PageShare[];
  /** For the most searched keyword that has one. */
  guess?: KeywordGuess;
  texts: TextMatch[];
  /** The site's own, which an export gives without naming the page. */
  position: number | null;
  /** Whether rankings by page are known at all, so that having none means something. */
  hasRankings: boolean;
}

/** `isSure` says whether the roadmap may name the page. */
type Matched = PageMatch & { isSure: boolean };

function byRanking({ url, share, position }: PageShare): Matched {
  const isSplit = share < 0.5;
  const ranks = position === null ? 'Ranks for it' : `Ranks at ${formatPosition(position)}`;
  const reason = isSplit ? `${ranks}, with only ${formatPercent(share)} of the site’s showings.` : `${ranks}.`;
  const mapping = (position ?? 0) <= FIRST_PAGE && !isSplit ? 'strong' : 'weak';
  return { mapping, url, basis: 'ranking', confidence: null, reason, isSure: true };
}

function byGuess(position: number, guess: KeywordGuess | undefined): Matched {
  const [mapping, ranks] = [
    position <= FIRST_PAGE ? 'strong' : 'weak',
    `The site ranks at ${formatPosition(position)}`,
  ] as const;
  if (!guess || guess.confidence < PROBABLE) {
    const reason = `${ranks}; the data does not say with which page.`;
    return { mapping, url: null, basis: 'ranking', confidence: null, reason, isSure: false };
  }
  const reason = `${ranks}, probably with this page (${Math.round(guess.confidence * 100)}% sure).`;
  return { mapping, ...guess, basis: 'text', reason, isSure: guess.confidence >= CONFIDENT };
}

function byText(text: TextMatch, isUnproven: boolean): Matched {
  const words = text.isRead ? 'title, H1, description or address' : 'address';
  const found = { url: text.url, basis: 'text', confidence: null } as const;
  if (!isAbout(text)) {
    const reason = `Probably the nearest page: its ${words} has some of the words.`;
    return { ...found, mapping: 'weak', reason, isSure: false };
  }
  const reason = `Probably the page for it, going by its ${words}${isUnproven ? ', but it is not on the first page of results' : ''}.`;
  return { ...found, mapping: isUnproven ? 'weak' : 'strong', reason, isSure: true };
}

/** Ranking data first, then the guess of which page ranks, then the pages' own words. */
export function matchPage({ pages, guess, texts, position, hasRankings }: MatchEvidence): Matched {
  const ranking = pages.find((page) => (page.position ?? 0) <= WITHIN_REACH);
  if (ranking) return byRanking(ranking);

  const isRanking = position !== null && position <= WITHIN_REACH;
  if (
    guess &&
    (isRanking || (position !== null && guess.confidence >= CONFIDENT && texts.some(({ url }) => url === guess.url)))
  )
    return byGuess(position!, guess);
  const text = texts.find(isAbout) ?? texts.find(({ coverage }) => coverage >= MIN_COVERAGE);
  if (text) {
    const match = byText(text, position === null ? hasRankings : position > FIRST_PAGE);
    // The guess has weighed these words too, and was not convinced.
    return guess ? { ...match, isSure: false } : match;
  }
  if (isRanking) return byGuess(position, undefined);
  const reason = 'No known page ranks within reach or is about it.';
  return { mapping: 'gap', url: null, basis: null, confidence: null, reason, isSure: false };
}
