import type { Keyword } from '../keyword';
import { isAbout, WITHIN_REACH } from './match-page';
import type { TextMatch } from './page-index';
import { presenceOf } from './totals';
import type { Conflict, PageShare, Remedy } from './types';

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

/** A rival with searches of its own stays. One that has none goes: by a bare redirect if it earns next to nothing. */
function remedyFor(kept: PageShare, rival: PageShare, overlap: number): Remedy {
  if (overlap < 0.5) return 'differentiate';
  const earnsNothing = rival.clicks !== null && rival.clicks <= (kept.clicks ?? 0) * 0.1;
  return overlap >= 0.8 && earnsNothing ? 'redirect' : 'consolidate';
}

/** Finds pages that take turns for the same keywords. */
export function rankingConflicts(presence: PagePresence): (keywords: Keyword[], pages: PageShare[]) => Conflict | null {
  const overlaps = new Map<string, number>();
  function overlapOf(rival: string, kept: string): number {
    const pair = `${rival}\n${kept}`;
    if (overlaps.has(pair)) return overlaps.get(pair)!;
    let [shared, all] = [0, 0];
    for (const [keyword, seen] of presence.get(rival)!) {
      all += seen;
      if (presence.get(kept)!.has(keyword)) shared += seen;
    }
    overlaps.set(pair, shared / (all || 1));
    return overlaps.get(pair)!;
  }

  return (keywords, pages) => {
    const [kept, ...others] = pages
      .filter(({ share, position }) => share >= MIN_SHARE && (position ?? 0) <= WITHIN_REACH)
      .sort((a, b) => (b.clicks ?? 0) - (a.clicks ?? 0) || (a.position ?? 0) - (b.position ?? 0));
    if (!kept) return null;
    const isTop = ({ position }: PageShare): boolean => position !== null && position <= TOP_RESULTS;
    const rivals = others.filter(
      (page) =>
        !(isTop(page) && isTop(kept)) &&
        keywords.some((keyword) => [page, kept].every(({ url }) => presence.get(url)!.has(keyword))),
    );
    if (!rivals[0]) return null;
    const remedies = rivals.map((rival) => remedyFor(kept, rival, overlapOf(rival.url, kept.url)));
    return {
      pages: [kept, ...rivals].map(({ url, clicks, impressions, position }) => ({
        url,
        clicks,
        impressions,
        position,
        overlap: url === kept.url ? null : overlapOf(url, kept.url),
      })),
      basis: 'ranking',
      // The gentlest that any rival calls for, since a page is easily lost and slowly won back.
      remedy: (['differentiate', 'consolidate'] as const).find((remedy) => remedies.includes(remedy)) ?? 'redirect',
    };
  };
}

/** Pages whose headings claim the same keyword. Text alone never proves that one of them should go. */
export function textConflict(texts: TextMatch[]): Conflict | null {
  const claiming = texts.filter((text) => isAbout(text) && text.focus >= 0.8).slice(0, MAX_RIVALS + 1);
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
