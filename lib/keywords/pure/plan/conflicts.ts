import type { Keyword, Ranking } from '../keyword';
import { isAbout, WITHIN_REACH } from './match-page';
import type { TextMatch } from './page-index';
import { remedyFor, type Rivalry } from './remedies';
import { presenceOf } from './totals';
import { ranked } from '@/lib/analysis/ctr-curve';
import { isSitelinkOf } from '@/lib/analysis/sitelinks';
import { sumKnown } from '@/lib/analysis/statistics';
import { areTwins, located } from '@/lib/analysis/twins';
import type { Conflict, KnownPage, PageShare } from './types';

/** For each of the site's pages, how often it is seen for each keyword. */
export type PagePresence = Map<string, Map<Keyword, number>>;

const MIN_SHARE = 0.2;
/** Two results this high are a double listing, which costs nothing. */
const TOP_RESULTS = 3;
const MAX_RIVALS = 4;

export function pagePresence(keywords: Keyword[]): PagePresence {
  const presence: PagePresence = new Map();
  for (const keyword of keywords) {
    for (const ranking of keyword.rankings.filter(({ isOwn }) => isOwn)) {
      presence.set(ranking.url, (presence.get(ranking.url) ?? new Map()).set(keyword, presenceOf(keyword, ranking)));
    }
  }
  return presence;
}

const isInReach = ({ position }: Pick<PageShare, 'position'>): boolean => (position ?? 0) <= WITHIN_REACH;
const isTop = ({ position }: PageShare): boolean => position !== null && position <= TOP_RESULTS;

const isTwinOf = (url: string, other: string): boolean => areTwins(located(url), located(other));

function isSitelink(page: PageShare, kept: PageShare): boolean {
  const [main, other] = ranked([kept, page]);
  return other !== undefined && isSitelinkOf(main!, other);
}

/** Finds pages that take turns for the same keywords. Ask in order of demand: later advice never undoes earlier. */
export function rankingConflicts(
  presence: PagePresence,
  known: KnownPage[],
  retired = new Set<string>(),
): (keywords: Keyword[], pages: PageShare[]) => Conflict | null {
  const markets = new Map(known.flatMap(({ url, market }) => (market ? [[url, market]] : [])));
  const servesOthers = (url: string, other: string): boolean =>
    isTwinOf(url, other) || (markets.has(url) && markets.has(other) && markets.get(url) !== markets.get(other));
  const staying = new Set<string>();
  const successors = new Map<string, string>();
  const rivalries = new Map<string, Rivalry>();
  const rankingOf = (keyword: Keyword, page: string): Ranking | undefined =>
    keyword.rankings.find(({ url }) => url === page);
  const clicks = new Map(
    [...presence].map(([url, seen]) => [
      url,
      sumKnown([...seen.keys()].map((keyword) => rankingOf(keyword, url)!.clicks)),
    ]),
  );

  function rivalryOf(url: string, keptUrl: string): Rivalry {
    const pair = `${url}\n${keptUrl}`;
    if (rivalries.has(pair)) return rivalries.get(pair)!;
    let [shared, all] = [0, 0];
    for (const [keyword, seen] of presence.get(url)!) {
      const kept = rankingOf(keyword, keptUrl);
      all += seen;
      if (kept && isInReach(kept)) shared += seen;
    }
    const overlap = shared / (all || 1);
    rivalries.set(pair, {
      url,
      keptUrl,
      overlap,
      seen: all,
      clicks: clicks.get(url)!,
      keptClicks: clicks.get(keptUrl)!,
    });
    return rivalries.get(pair)!;
  }

  return (keywords, pages) => {
    const contenders = pages
      .filter((page) => page.share >= MIN_SHARE && isInReach(page) && !retired.has(page.url))
      .sort((a, b) => (b.clicks ?? 0) - (a.clicks ?? 0) || (a.position ?? 0) - (b.position ?? 0));
    const kept = contenders.find(({ url }) => !successors.has(url));
    if (!kept) return null;
    const competing = contenders.filter(
      (page) =>
        page !== kept &&
        !(isTop(page) && isTop(kept)) &&
        !servesOthers(page.url, kept.url) &&
        !isSitelink(page, kept) &&
        keywords.some((keyword) => [page, kept].every(({ url }) => presence.get(url)!.has(keyword))),
    );
    const undecided = competing.filter(({ url }) => !successors.has(url));
    const rivals = undecided.length > 0 ? undecided : competing.filter(({ url }) => successors.get(url) === kept.url);
    if (rivals.length === 0) return null;

    const remedies = rivals.map(({ url }) =>
      staying.has(url) ? 'differentiate' : remedyFor(rivalryOf(url, kept.url)),
    );
    // The gentlest that any rival calls for, since a page is easily lost and slowly won back.
    const remedy =
      (['differentiate', 'consolidate'] as const).find((gentle) => remedies.includes(gentle)) ?? 'redirect';
    staying.add(kept.url);
    for (const { url } of rivals) {
      if (remedy === 'differentiate') staying.add(url);
      else successors.set(url, kept.url);
    }
    return {
      pages: [kept, ...rivals].map(({ url, clicks, impressions, position }) => ({
        url,
        clicks,
        impressions,
        position,
        overlap: url === kept.url ? null : rivalryOf(url, kept.url).overlap,
      })),
      basis: 'ranking',
      remedy,
    };
  };
}

/** Pages whose headings claim the same keyword. Text alone never proves that one of them should go. */
export function textConflict(texts: TextMatch[]): Conflict | null {
  const claiming = texts
    .filter((text) => isAbout(text) && text.focus >= 0.8)
    .filter(({ url }, _, [first]) => !isTwinOf(url, first!.url))
    .slice(0, MAX_RIVALS + 1);
  if (claiming.length < 2) return null;
  const pages = claiming.map(({ url, focus }, rank) => ({
    url,
    clicks: null,
    impressions: null,
    position: null,
    overlap: rank === 0 ? null : focus,
  }));
  return { pages, basis: 'text', remedy: 'differentiate' };
}
