import { totalRanked, type CtrCurve, type Ranked } from '@/lib/analysis/ctr-curve';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { isSitelinkOf } from '@/lib/analysis/sitelinks';
import { sum } from '@/lib/analysis/statistics';
import { areTwins } from '@/lib/analysis/twins';
import { findIntrusions, type Intrusion } from './foreign-queries';
import { pageGuesser, type PageGuesser } from './guess-page';
import {
  FIRST_PAGE,
  STRIKING,
  type NamedPage,
  type OpportunityInput,
  type QueryOnPage,
  type SeenQuery,
  type SetAside,
  type SetAsideReason,
} from './opportunity';
import { isUtility, locate } from './page-roles';
import { siteWords, type SiteWords } from './site-words';

/** The input without what no work on a page can win a click from. */
export interface Sifted extends OpportunityInput {
  /** Whether the data links queries to pages, though none may be left. */
  hasPairs: boolean;
  pagesById: Map<number, PageSums>;
  named: (page: PageSums) => NamedPage;
  /** Why a page is no opportunity, whatever its figures. */
  ruleOut: (page: PageSums) => SetAsideReason | null;
  words: SiteWords;
  guessPage: PageGuesser;
  /** The queries that were taken out. They still count in their pages' own figures. */
  unwinnable: SeenQuery[];
  intrusions: Intrusion[];
  setAside: SetAside[];
}

/** The words of this many addresses are read. */
const PAGES_READ = 5000;
const UNCLICKED = { maxCtr: 0.0012, minUsualClicks: 8, maxShareOfUsual: 0.1 };
const TOP_RESULTS = 3;
/** Pages whose impressions add up to this much more than the query's are shown together, and do not take turns. */
const SHOWN_TOGETHER = 1.6;

const OPERATOR =
  /(?:^|\s)-?(?:site|inurl|intitle|intext|allintitle|allinurl|filetype|before|after):\S|"[^"]+"\s*["+-]|\s-"/;
const OTHER_SITE = /^www[. ]|\S\.(?:com|org|gov|co\.[a-z]{2})\b|^\S+(?: \S+)? (?:log ?in|sign ?in)$/;

/** So far below the site's curve that no title explains it. */
export function isUnclicked({ clicks, impressions, position }: Ranked, curve: CtrCurve): boolean {
  const usual = curve(position) * impressions;
  return (
    position <= FIRST_PAGE &&
    usual >= UNCLICKED.minUsualClicks &&
    clicks <= Math.min(impressions * UNCLICKED.maxCtr, usual * UNCLICKED.maxShareOfUsual)
  );
}

function reasonAgainst(row: SeenQuery, curve: CtrCurve): SetAsideReason | null {
  const isSeldomClicked = row.clicks < (curve(row.position) * row.impressions) / 2;
  if (OPERATOR.test(row.query)) return 'automated';
  if (OTHER_SITE.test(row.query) && isSeldomClicked) return 'elsewhere';
  return isUnclicked(row, curve) ? 'unclicked' : null;
}

/** A query's own figures also count its pages that were taken out. */
function onPagesKept(query: SeenQuery, kept: QueryOnPage[]): SeenQuery {
  const own = totalRanked(kept);
  return own.impressions < query.impressions ? { ...query, ...own } : query;
}

/** Rules out the innocent explanations, and the sinister one, before anything is called an opportunity. */
export function sift(input: OpportunityInput): Sifted {
  const { site, curve, markets, movedPageIds } = input;
  const pagesById = new Map(input.pages.map((page) => [page.id, page]));
  const named = (page: PageSums): NamedPage => ({ id: page.id, label: pageLabel(page, site.host) });
  const mostSeen = input.pages
    .filter((page) => page.current.impressions)
    .sort((a, b) => b.current.impressions! - a.current.impressions!)
    .slice(0, PAGES_READ);
  const pairsByQuery = Map.groupBy(
    input.queryPages.toSorted((a, b) => b.clicks - a.clicks || b.impressions - a.impressions),
    (row) => row.queryId,
  );
  const leaders = new Map(
    [...pairsByQuery].flatMap(([id, [first]]) =>
      pagesById.has(first!.pageId) ? [[id, pagesById.get(first!.pageId)!]] : [],
    ),
  );
  const words = siteWords(input.queries.map(({ query }) => query));
  const intrusions = findIntrusions({ ...input, pages: mostSeen }, words, leaders);
  const foreign = new Set(intrusions.flatMap(({ queries }) => queries));

  function ruleOut(page: PageSums): SetAsideReason | null {
    if (intrusions.some((intrusion) => intrusion.page?.id === page.id)) return 'foreign';
    if (movedPageIds.has(page.id)) return 'moved';
    return isUtility(page) ? 'utility' : null;
  }

  function servesOthers(page: PageSums, other: PageSums): boolean {
    const [market, otherMarket] = [markets.get(page.id), markets.get(other.id)];
    return Boolean(market && otherMarket && market !== otherMarket) || areTwins(locate(page), locate(other));
  }

  /** `kept` are the query's pages so far, which have more clicks. */
  function reasonAgainstPair(
    row: QueryOnPage,
    all: QueryOnPage[],
    kept: QueryOnPage[],
    query: SeenQuery,
  ): SetAsideReason | null {
    const [page, main] = [pagesById.get(row.pageId), all[0]!];
    const isListedTogether =
      main.position <= TOP_RESULTS && sum(all.map((each) => each.impressions)) >= query.impressions * SHOWN_TOGETHER;
    if (row !== main && (isSitelinkOf(main, row) || isListedTogether)) return 'sitelink';
    if (!page) return null;
    const first = pagesById.get(kept[0]?.pageId ?? -1);
    return ruleOut(page) ?? (first && servesOthers(page, first) ? 'twin' : null);
  }

  const [queries, unwinnable]: [SeenQuery[], SeenQuery[]] = [[], []];
  const queryPages: QueryOnPage[] = [];
  const setAside: SetAside[] = [];
  function note(
    reason: SetAsideReason,
    { query, clicks, impressions, position }: Ranked & { query: string },
    page?: PageSums,
  ): void {
    if (position <= STRIKING.to) setAside.push({ reason, query, page: page ? named(page) : null, clicks, impressions });
  }
  for (const query of input.queries) {
    const reason = foreign.has(query) ? 'foreign' : reasonAgainst(query, curve);
    if (reason) {
      note(reason, query, leaders.get(query.queryId));
      unwinnable.push(query);
      continue;
    }
    const all = pairsByQuery.get(query.queryId) ?? [];
    const kept: QueryOnPage[] = [];
    for (const row of all) {
      const against = reasonAgainstPair(row, all, kept, query);
      if (against) note(against, row, pagesById.get(row.pageId));
      else kept.push(row);
    }
    queryPages.push(...kept);
    if (kept.length === all.length) queries.push(query);
    else if (kept.length > 0) queries.push(onPagesKept(query, kept));
  }
  const hasPairs = input.queryPages.length > 0;
  const guess = pageGuesser(
    [...input.queries, ...input.brandQueries.map((row) => ({ ...row, isBrand: true }))],
    input.pages,
  );
  function guessPage(query: string): PageSums | null {
    const page = guess(query);
    return page && !ruleOut(page) ? page : null;
  }
  return {
    ...input,
    queries,
    queryPages,
    hasPairs,
    pagesById,
    named,
    ruleOut,
    words,
    guessPage,
    unwinnable,
    intrusions,
    setAside,
  };
}
