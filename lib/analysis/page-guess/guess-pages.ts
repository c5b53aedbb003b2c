import type { PageFigures, QueryFigures } from './evidence';
import { pageWeigher, type Weights } from './weigh';
import { fittedWeights } from './weights';

export interface PageGuess<Page> {
  page: Page;
  /** The chance that this page has most of the query's clicks. */
  confidence: number;
}

/** The most seen of each, which bounds the work on any site. An export has a thousand. */
const MAX_PAGES = 10_000;
const MAX_QUERIES = 10_000;
/** The benchmark cannot tell more from this, and no guess is certain. */
const MAX_CONFIDENCE = 0.95;

export function mostSeenFirst<Row extends { impressions: number }>(rows: Row[]): Row[] {
  return rows.toSorted((a, b) => b.impressions - a.impressions);
}

/**
 * Guesses which page ranks for each of `queries`, where the data has the two apart. Give it all the site's queries,
 * the brand's too, since they use up their pages' clicks. No work is done until the first question.
 */
export function guessPages<Page extends PageFigures>(
  queries: QueryFigures[],
  pages: Page[],
  weights: Weights = fittedWeights,
): (query: string) => PageGuess<Page> | null {
  const known = mostSeenFirst(pages.filter(({ impressions }) => impressions > 0)).slice(0, MAX_PAGES);
  const asked = mostSeenFirst(queries).slice(0, MAX_QUERIES);
  const places = new Map(asked.map(({ query }, at) => [query, at]));
  let weigh: ReturnType<typeof pageWeigher> | undefined;
  return (query) => {
    const at = places.get(query);
    if (at === undefined || known.length === 0) return null;
    weigh ??= pageWeigher(asked, known, weights);
    const { page, chance } = weigh(at).reduce((best, other) => (other.chance > best.chance ? other : best));
    return { page: known[page]!, confidence: Math.min(MAX_CONFIDENCE, Math.round(chance * 100) / 100) };
  };
}
