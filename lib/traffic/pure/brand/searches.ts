// How people who search for a brand behave: they find it first, and they click.
import { sum } from '@/lib/analysis/statistics';

export interface Search {
  query: string;
  clicks: number;
  impressions: number;
  position: number;
  /** Its clicks on the home page. Null where no data links queries to pages. */
  homeClicks: number | null;
}

export const isRanked = (search: Omit<Search, 'position'> & { position: number | null }): search is Search =>
  search.position !== null;

/** An average position, which a few far-off impressions pull down. */
const FIRST = 2.5;
const MIN_CLICKS = 3;

export const clicksOf = (searches: { clicks: number }[]): number => sum(searches.map(({ clicks }) => clicks));

export const impressionsOf = (searches: Search[]): number => sum(searches.map(({ impressions }) => impressions));

export const ctrOf = (searches: Search[]): number => clicksOf(searches) / (impressionsOf(searches) || 1);

/** The share of the impressions that came at the top of the results. */
export function topShare(searches: Search[], top = FIRST): number {
  return impressionsOf(searches.filter(({ position }) => position <= top)) / (impressionsOf(searches) || 1);
}

/** The share of the queries that rank first. */
export const shareFirst = (searches: Search[]): number =>
  searches.filter(({ position }) => position <= FIRST).length / (searches.length || 1);

/** They rank first and are clicked at least at this rate, mostly on the home page where that is known. */
export function looksLikeBrand(searches: Search[], minCtr: number): boolean {
  const linked = searches.filter(({ homeClicks }) => homeClicks !== null);
  return (
    clicksOf(searches) >= MIN_CLICKS &&
    topShare(searches) >= 0.5 &&
    ctrOf(searches) >= minCtr &&
    sum(linked.map(({ homeClicks }) => homeClicks!)) >= clicksOf(linked) / 2
  );
}
