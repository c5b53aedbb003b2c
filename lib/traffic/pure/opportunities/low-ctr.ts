import { ranked, totalRanked, type Ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { median, sum } from '@/lib/analysis/statistics';
import { localeOf, withoutLocale } from '@/lib/analysis/twins';
import { FIRST_PAGE, type Opportunity, type SetAside, type SetAsideReason } from './opportunity';
import { isHome, locate } from './page-roles';
import { isUnclicked, type Sifted } from './sift';

const PAGES_COMPARED = 1000;
const PEERS = { least: 5, most: 11, positionRange: 0.25 };
/** A page is not judged once this much of its impressions are known to be of queries that no click can be won from. */
const MAX_UNWINNABLE_SHARE = 0.3;

type PageRow = Ranked & { page: PageSums };

/** `fair` is the clicks that a second measure expects. A page must fall short of both that and the curve. */
type Judged = PageRow & { fair: number; excuse: () => SetAsideReason | null };

const apart = (a: number, b: number): number => Math.abs(Math.log(a / b));

/**
 * The median CTR of the pages most like this one in position and in impressions, or zero with too few of them. Size
 * matters: an export lists small pages only if they are clicked a lot, and a widely shown page ranks for broader queries.
 */
function peerCtr(page: Ranked, all: Ranked[]): number {
  const peers = all
    .filter((other) => other !== page && apart(other.position, page.position) <= PEERS.positionRange)
    .sort((a, b) => apart(a.impressions, page.impressions) - apart(b.impressions, page.impressions))
    .slice(0, PEERS.most);
  return peers.length < PEERS.least ? 0 : median(peers.map(({ clicks, impressions }) => clicks / impressions));
}

/** By each page's first-page queries. */
function byQueries({ queryPages, pagesById, curve }: Sifted): Judged[] {
  const shown = queryPages.filter((row) => row.position <= FIRST_PAGE && pagesById.has(row.pageId));
  return [...Map.groupBy(shown, (row) => row.pageId)].map(([pageId, rows]) => ({
    ...totalRanked(rows),
    page: pagesById.get(pageId)!,
    fair: sum(rows.map((row) => curve(row.position) * row.impressions)),
    excuse: () => null,
  }));
}

/** By each page's own figures, which also hold its brand searches, its sitelinks and its unwinnable queries. */
function byPeers({ pages, curve, ruleOut, unwinnable, brandQueries, words }: Sifted): Judged[] {
  // The home page lives on brand queries.
  const rows = ranked(pages.filter((page) => !isHome(page)).map((page) => ({ page, ...figuresOf(page.current) })))
    .sort((a, b) => b.impressions - a.impressions)
    .slice(0, PAGES_COMPARED);
  const versions = Map.groupBy(rows, ({ page }) => withoutLocale(locate(page)));

  function excuse(row: PageRow, fair: number): SetAsideReason | null {
    const { page, clicks, impressions, position } = row;
    const isOutshone = (other: PageRow): boolean =>
      other.clicks > clicks && localeOf(locate(other.page)) !== localeOf(locate(page));
    if (versions.get(withoutLocale(locate(page)))!.some(isOutshone)) return 'twin';
    if (position <= 2 || (position < 5 && clicks * 10 < fair)) return 'sitelink';
    const address = words.termsOfAddress(page);
    const isMostly = (queries: (Ranked & { query: string })[]): boolean => {
      const own = queries.filter(
        (query) =>
          query.impressions <= impressions && words.termsOf(query.query).every((term) => address.includes(term)),
      );
      return sum(own.map((query) => query.impressions)) >= impressions * MAX_UNWINNABLE_SHARE;
    };
    if (isMostly(brandQueries.filter((query) => apart(query.position, position) <= PEERS.positionRange)))
      return 'brand';
    return isMostly(unwinnable) || isUnclicked(row, curve) ? 'unclicked' : null;
  }
  return rows
    .filter(({ position }) => position <= FIRST_PAGE)
    .map((row) => {
      const fair = peerCtr(row, rows) * row.impressions;
      return { ...row, fair, excuse: () => ruleOut(row.page) ?? excuse(row, fair) };
    });
}

export function lowCtr(input: Sifted): { found: Opportunity[]; setAside: SetAside[] } {
  const [found, setAside]: [Opportunity[], SetAside[]] = [[], []];
  for (const { page, clicks, impressions, position, fair, excuse } of (input.hasPairs ? byQueries : byPeers)(input)) {
    // At the position as it is shown, so that one position never has two usual CTRs.
    const usualCtr = input.curve(Number(position.toFixed(1)));
    const expected = Math.min(fair, usualCtr * impressions);
    if (clicks >= expected / 2 || expected - clicks < 3 * Math.sqrt(expected)) continue;
    const [reason, facts] = [excuse(), { page: input.named(page), clicks, impressions }];
    if (reason) setAside.push({ ...facts, reason, query: null });
    else found.push({ kind: 'low_ctr', ...facts, position, usualCtr, estimatedClicks: expected - clicks });
  }
  return { found, setAside };
}
