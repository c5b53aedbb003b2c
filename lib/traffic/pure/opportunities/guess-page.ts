import type { Ranked } from '@/lib/analysis/ctr-curve';
import type { PageSums } from '@/lib/analysis/report';
import { isUtility } from './page-roles';
import type { SiteWords } from './site-words';

/** The page that probably ranks for a query, where the data does not link the two. Null where it is not clear. */
export type PageGuesser = (query: Ranked & { query: string }) => PageSums | null;

/** Google counts by page a little differently than by query. */
const SLACK = 0.9;
const CLICKS_LEAD = 3;
/** For each word of the query. A longer address is about something much narrower. */
const MAX_ADDRESS_WORDS = 5;

/**
 * Of the pages whose address holds every word of the query, and whose figures have room for the query's, takes the most
 * clicked, if it is so by far or has the plainest address. A better guess belongs here: `sift` is its only caller.
 */
export function guessByAddress(pages: PageSums[], { termsOf, termsOfAddress }: SiteWords): PageGuesser {
  const byTerm = Map.groupBy(
    pages.filter((page) => !isUtility(page)).flatMap((page) => termsOfAddress(page).map((term) => ({ term, page }))),
    ({ term }) => term,
  );
  const clicksOf = (page: PageSums): number => page.current.clicks ?? 0;
  return ({ query, clicks, impressions }) => {
    const terms = termsOf(query);
    const [rarest] = terms.map((term) => byTerm.get(term) ?? []).sort((a, b) => a.length - b.length);
    const [first, ...others] = (rarest ?? [])
      .map(({ page }) => page)
      .filter((page) => clicksOf(page) >= clicks * SLACK && (page.current.impressions ?? 0) >= impressions * SLACK)
      .filter((page) => terms.every((term) => termsOfAddress(page).includes(term)))
      .filter((page) => termsOfAddress(page).length <= terms.length * MAX_ADDRESS_WORDS)
      .sort((a, b) => clicksOf(b) - clicksOf(a));
    const isBeaten = (other: PageSums): boolean =>
      clicksOf(first!) > CLICKS_LEAD * clicksOf(other) || termsOfAddress(first!).length < termsOfAddress(other).length;
    return first && others.every(isBeaten) ? first : null;
  };
}
