import { formatPercent, formatPosition } from '@/lib/analysis/format';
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
  texts: TextMatch[];
  /** The site's own, which an export gives without naming the page. */
  position: number | null;
  /** Whether rankings by page are known at all, so that having none means something. */
  hasRankings: boolean;
}

/** Ranking data first, then the pages' own text. */
export function matchPage({ pages, texts, position, hasRankings }: MatchEvidence): PageMatch {
  const ranking = pages.find((page) => (page.position ?? 0) <= WITHIN_REACH);
  if (ranking) {
    const { url, share, position: place } = ranking;
    const isSplit = share < 0.5;
    const ranks = place === null ? 'Ranks for it' : `Ranks at ${formatPosition(place)}`;
    const reason = isSplit ? `${ranks}, with only ${formatPercent(share)} of the site’s showings.` : `${ranks}.`;
    return { mapping: (place ?? 0) <= FIRST_PAGE && !isSplit ? 'strong' : 'weak', url, basis: 'ranking', reason };
  }

  const isRanking = position !== null && position <= WITHIN_REACH;
  const isOnFirstPage = isRanking && position <= FIRST_PAGE;
  const text = texts.find(isAbout) ?? texts.find(({ coverage }) => coverage >= MIN_COVERAGE);
  if (text && isAbout(text)) {
    const isUnproven = position === null ? hasRankings : !isOnFirstPage;
    const reason = isUnproven
      ? 'The page is about it, but is not on the first page of results.'
      : 'The page’s title, H1 or URL is about it.';
    return { mapping: isUnproven ? 'weak' : 'strong', url: text.url, basis: 'text', reason };
  }
  if (text) return { mapping: 'weak', url: text.url, basis: 'text', reason: 'The page’s text matches it in part.' };
  if (isRanking) {
    const reason = `The site ranks at ${formatPosition(position)}; the data does not say with which page.`;
    return { mapping: isOnFirstPage ? 'strong' : 'weak', url: null, basis: 'ranking', reason };
  }
  return { mapping: 'gap', url: null, basis: null, reason: 'No known page ranks within reach or is about it.' };
}
