import { atSameLength } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import { closestTo, slugOf } from '../moves/namesakes';
import type { Unit } from './causes';

export interface Move {
  from: PageSums;
  to: PageSums;
}

const MIN_IMPRESSIONS = 30;
/** A move midway through the period leaves the old address some of its traffic. */
const MAX_KEPT = 0.75;
const MAX_EARLIER_SHARE = 0.1;
const MIN_CARRIED_OVER = 0.2;
const MIN_SHARED_QUERIES = 0.5;
const MAX_NAMESAKES = 50;

const shown = (sums: PageSums['current']): number => sums.impressions ?? 0;
const shownBefore = ({ previous, days }: PageSums): number => atSameLength(shown(previous), days?.impressions);

/** For an old page, the new page that now shows for most of what it used to show for. */
function heirByQueries(units: Unit[], arrivals: Map<number, PageSums>): (page: PageSums) => PageSums | undefined {
  const byPage = Map.groupBy(
    units.filter((unit) => unit.before),
    (unit) => unit.pageId,
  );
  const arrivalsByQuery = Map.groupBy(
    units.filter((unit) => unit.now && arrivals.has(unit.pageId ?? -1)),
    (unit) => unit.queryId,
  );
  return (page) => {
    const own = byPage.get(page.id) ?? [];
    const inherited = new Map<number, number>();
    for (const { queryId, before } of own) {
      for (const { pageId } of arrivalsByQuery.get(queryId) ?? [])
        inherited.set(pageId!, (inherited.get(pageId!) ?? 0) + before!.impressions);
    }
    const [heir, impressions = 0] = [...inherited].sort((a, b) => b[1] - a[1])[0] ?? [];
    return impressions >= sum(own.map(({ before }) => before!.impressions)) * MIN_SHARED_QUERIES
      ? arrivals.get(heir ?? -1)
      : undefined;
  };
}

/** Pages that faded while a new address with the same slug, or the same queries, took their place. */
export function findMoves(pages: PageSums[], queryPages: Unit[]): Move[] {
  const arrivals = pages.filter(
    (page) => shown(page.current) > 0 && shownBefore(page) <= shown(page.current) * MAX_EARLIER_SHARE,
  );
  const bySlug = Map.groupBy(
    arrivals.toSorted((a, b) => shown(b.current) - shown(a.current)),
    slugOf,
  );
  const heirOf = heirByQueries(queryPages, new Map(arrivals.map((page) => [page.id, page])));
  return pages
    .filter((page) => shownBefore(page) >= MIN_IMPRESSIONS && shown(page.current) <= shownBefore(page) * MAX_KEPT)
    .flatMap((from) => {
      const namesakes = slugOf(from) ? (bySlug.get(slugOf(from)) ?? []) : [];
      const to = closestTo(from, namesakes.slice(0, MAX_NAMESAKES))[0] ?? heirOf(from);
      return to && shown(to.current) >= (shownBefore(from) - shown(from.current)) * MIN_CARRIED_OVER
        ? { from, to }
        : [];
    });
}
