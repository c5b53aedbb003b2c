import { figuresOf, previousAtSameLength, type Figures } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import { localeOf, withoutLocale } from '@/lib/analysis/twins';
import type { Decay, Opportunity } from './opportunity';
import { locate } from './page-roles';
import type { Sifted } from './sift';

const DECAY = { fall: 0.3, minClicks: 20 };
const SLIP = { places: 0.7, factor: 1.15 };
/** A twin that gains this much of what a page lost has taken its place. */
const TAKEN_OVER = 0.7;

const gainOf = (page: PageSums): number => (page.current.clicks ?? 0) - (previousAtSameLength(page).clicks ?? 0);

function whatFell(now: Figures, before: Figures): Decay['fell'] {
  if (!now.impressions || !before.impressions || now.position === null || before.position === null) return null;
  if (now.position >= Math.max(before.position + SLIP.places, before.position * SLIP.factor)) return 'position';
  return now.impressions / before.impressions < now.ctr! / before.ctr! ? 'impressions' : 'ctr';
}

export function decay({ earlier, curve, named, ruleOut }: Sifted): Opportunity[] {
  const found = earlier.flatMap(({ end, pages }) => {
    const risers = Map.groupBy(
      pages.filter((page) => gainOf(page) >= DECAY.minClicks * DECAY.fall),
      (page) => withoutLocale(locate(page)),
    );
    const gainOfTwins = (page: PageSums): number =>
      sum(
        (risers.get(withoutLocale(locate(page))) ?? [])
          .filter((other) => localeOf(locate(other)) !== localeOf(locate(page)))
          .map(gainOf),
      );

    return pages.flatMap((page) => {
      const [now, before] = [figuresOf(page.current), figuresOf(previousAtSameLength(page))];
      const { clicks, impressions, position } = now;
      if (clicks === null || before.clicks === null || before.clicks < DECAY.minClicks) return [];
      const lost = before.clicks - clicks;
      if (lost < before.clicks * DECAY.fall || lost < 3 * Math.sqrt(before.clicks + clicks)) return [];
      // A page that Google no longer shows is what this looks for, and real moves are not among these pages.
      if ((ruleOut(page) ?? 'moved') !== 'moved' || gainOfTwins(page) >= lost * TAKEN_OVER) return [];
      // No more than it lost, nor than the curve gives for its old position.
      const worth = before.position !== null && before.impressions ? curve(before.position) * before.impressions : lost;
      return {
        kind: 'decay' as const,
        page: named(page),
        clicks,
        impressions: impressions ?? 0,
        position,
        earlierClicks: Math.round(before.clicks),
        earlierEnd: end,
        earlierPosition: before.position,
        hasVanished: impressions === 0,
        fell: whatFell(now, before),
        estimatedClicks: Math.min(lost, worth),
      };
    });
  });
  const worstLast = found.sort((a, b) => a.earlierClicks - b.earlierClicks);
  return [...new Map(worstLast.map((row) => [row.page.id, row])).values()];
}
