import type { PageFigures, QueryFigures } from '@/lib/analysis/page-guess/evidence';
import { PROBABLE } from '@/lib/analysis/page-guess/confidence';
import { guessPages, mostSeenFirst, type PageGuess } from '@/lib/analysis/page-guess/guess-pages';
import { figuresOf } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';

/** The page that probably ranks for a query, where the data does not link the two. Null where it is not clear. */
export type PageGuesser = (query: string) => PageSums | null;

type SummedPage = PageFigures & { sums: PageSums };

/** Advice is about the most seen queries and pages, and an analysis must stay quick. */
const ROWS_READ = 2000;

/** The page map's guess, where it is likelier than not. `queries` are those of `period`. */
export function pageGuesser(
  queries: QueryFigures[],
  pages: PageSums[],
  period: 'current' | 'previous' = 'current',
): PageGuesser {
  let guess: ((query: string) => PageGuess<SummedPage> | null) | undefined;
  return (query) => {
    guess ??= guessPages(
      mostSeenFirst(queries).slice(0, ROWS_READ),
      mostSeenFirst(pages.map((page) => figuresOfPage(page, period))).slice(0, ROWS_READ),
    );
    const found = guess(query);
    return found && found.confidence >= PROBABLE ? found.page.sums : null;
  };
}

function figuresOfPage(sums: PageSums, period: 'current' | 'previous'): SummedPage {
  const { clicks, impressions, position } = figuresOf(sums[period]);
  return { sums, url: sums.host + sums.spellings[0]!, clicks: clicks ?? 0, impressions: impressions ?? 0, position };
}
