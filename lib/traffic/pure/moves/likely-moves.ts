import type { Addressed } from '@/lib/analysis/patterns';
import { closestTo, slugOf } from './namesakes';

export interface PageHistory extends Addressed {
  id: number;
  /** Its count a day in each stretch of time, oldest first. */
  rates: ArrayLike<number>;
  total: number;
}

export interface LikelyMove {
  from: PageHistory;
  to: PageHistory;
  /** The old address has fallen silent, and no other page could be its heir. */
  isSure: boolean;
  by: 'slug' | 'folder';
}

const MIN_TOTAL = 30;
/** Below this share of its best stretch, a page counts as silent. */
const SILENT = 0.1;
const MAX_KEPT = 0.75;
const MIN_CARRIED_OVER = 0.2;
/** Google takes weeks to swap one address for another. */
const STRETCHES_OF_OVERLAP = 1;
const STRETCHES_OF_GAP = 2;
const MOVES_THAT_MAKE_A_RULE = 3;
/** A slug that ends more addresses than this, such as `reviews`, does not identify a page. */
const MAX_NAMESAKES = 20;

interface Life extends PageHistory {
  first: number;
  last: number;
}

function lifeOf(page: PageHistory): Life {
  const rates = Array.from(page.rates);
  const floor = Math.max(...rates) * SILENT;
  return { ...page, first: rates.findIndex((rate) => rate > floor), last: rates.findLastIndex((rate) => rate > floor) };
}

/** The new page appeared about when the old one faded, and took over a fair part of its traffic. */
function tookOver(from: Life, to: Life, end: number): boolean {
  if (to.first <= from.first || to.first < from.last - STRETCHES_OF_OVERLAP) return false;
  if (to.first > from.last + STRETCHES_OF_GAP) return false;
  const before = from.rates[Math.min(from.last, to.first - 1)]!;
  const kept = from.last === end ? from.rates[end]! : 0;
  const carried = Math.max(to.rates[to.first]!, to.rates[to.first + 1] ?? 0);
  return kept <= before * MAX_KEPT && carried >= (before - kept) * MIN_CARRIED_OVER;
}

const addressOf = ({ host, spellings }: Addressed): string => host + spellings[0]!.replace(/\/$/, '');
const folderOf = (page: Addressed): string => addressOf(page).replace(/[^/]*$/, '');

/** Pages too quiet to tell by themselves follow where several of their folder have gone. */
function followers(sure: LikelyMove[], silent: Life[], namesakesOf: (page: Life) => Life[]): LikelyMove[] {
  const byFolders = Map.groupBy(sure, ({ from, to }) => `${folderOf(from)}\n${folderOf(to)}`);
  return silent.flatMap((from) => {
    const heirs = namesakesOf(from).filter(
      (to) =>
        to.first > from.first &&
        (byFolders.get(`${folderOf(from)}\n${folderOf(to)}`)?.length ?? 0) >= MOVES_THAT_MAKE_A_RULE,
    );
    return heirs.length === 1 ? { from, to: heirs[0]!, isSure: true, by: 'folder' as const } : [];
  });
}

/** Finds, anywhere in a site's history, the pages that gave way to a new address with the same slug. */
export function findLikelyMoves(histories: PageHistory[]): LikelyMove[] {
  const end = (histories[0]?.rates.length ?? 0) - 1;
  const bySlug = Map.groupBy(
    histories.filter(({ total }) => total > 0),
    slugOf,
  );
  const families = [...bySlug]
    .filter(([slug, own]) => slug && own.length > 1 && own.length <= MAX_NAMESAKES)
    .map(([, own]) => own.map(lifeOf));
  const familyOf = new Map(families.flatMap((family) => family.map((page) => [page, family] as const)));
  const pages = [...familyOf.keys()];

  const moves = pages.flatMap((from) => {
    const heirs = from.total < MIN_TOTAL ? [] : familyOf.get(from)!.filter((to) => tookOver(from, to, end));
    const closest = closestTo(from, heirs);
    if (!closest[0]) return [];
    return { from, to: closest[0], isSure: from.last < end && closest.length === 1, by: 'slug' as const };
  });
  const moved = new Set(moves.map(({ from }) => from));
  const silent = pages.filter((page) => page.last < end && !moved.has(page));
  const sure = moves.filter(({ isSure }) => isSure);
  return [...moves, ...followers(sure, silent, (page) => familyOf.get(page)!)];
}
