import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compare, figuresOf, totalOf, unknownSums, type Compared, type Sums } from '@/lib/analysis/figures';
import { daysEnding, isDay, lengthInDays, type Period } from '@/lib/analysis/periods';
import { isCapped, planReport, type Window } from '@/lib/analysis/report-plan';
import { faultSplits } from '@/lib/analysis/reporting-faults';
import type { Slice } from '@/lib/analysis/slices';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { coverageOfWindow, daysOfWindow, type Side } from '@/lib/analysis/window';
import { sumFacts, type SummedRow } from '@/lib/data/facts/sum-facts';
import { positionFall, type DayRank, type PositionFall, type StarFall } from '@/lib/traffic/pure/queries/position-fall';
import { loadStars, type Star } from './stars';

export interface StarredQuery extends Star, Compared {
  /** The id that `query` takes as a scope. Null for a query that the site's data has never had. */
  queryId: string | null;
  /** Each stored day or table of the period compared with, then of the period itself. */
  positions: (Period & DayRank)[];
  /** Null unless its position fell by more than chance explains. */
  fall: PositionFall | null;
}

const WEEK = 7;

/** A query that has no row had nothing, unless the period is unknown or its table was cut off. */
function sumsOn(side: Side | null | undefined, rows: SummedRow[]): Sums {
  if (rows.length > 0) return totalOf(rows);
  return side && !isCapped(side.slices) ? totalOf([{ clicks: 0, impressions: 0 }]) : unknownSums();
}

function follow(window: Window | undefined, rows: SummedRow[]): Omit<StarredQuery, keyof Star | 'queryId'> {
  const bySlice = new Map(rows.map((row) => [row.sliceId, row]));
  const [current, previous] = [window, window?.previous].map((side) => {
    const slices = side?.slices.toSorted((a, b) => a.start.localeCompare(b.start)) ?? [];
    const positions = slices.map(({ id, start, end }) => {
      const { impressions, position } = figuresOf(totalOf([bySlice.get(id) ?? {}]));
      return { start, end, impressions, position };
    });
    const own = slices.flatMap(({ id }) => bySlice.get(id) ?? []);
    return { positions, sums: sumsOn(side, own) };
  });
  const figures = compare(current!.sums, previous!.sums, window && daysOfWindow(window));
  const positions = [...previous!.positions, ...current!.positions];
  // Where Google changed how it counts, every position moves.
  const isComparable =
    window?.previous && !(isOfGoogleWeb(window.slices) && faultSplits(window.period, window.previous.period));
  const days = positions.every(isDay) ? { current: current!.positions, previous: previous!.positions } : null;
  return { ...figures, positions, fall: isComparable ? positionFall(figures, days) : null };
}

export async function followStars(db: Database, site: Site, window: Window | undefined): Promise<StarredQuery[]> {
  const stars = await loadStars(db, site);
  const termIds = stars.flatMap(({ termId }) => termId ?? []);
  const slices = window && termIds.length > 0 ? [...window.slices, ...(window.previous?.slices ?? [])] : [];
  const rows = slices.length > 0 ? await sumFacts(db, site, slices, ['slice', 'term'], { termIds }) : [];
  const byTerm = Map.groupBy(rows, ({ termId }) => termId);
  return stars.map(({ termId, ...star }) => ({
    ...star,
    queryId: termId === null ? null : String(termId),
    ...follow(window, byTerm.get(termId) ?? []),
  }));
}

/** Falls in the last week of the period, which its average would hide for a while, and else in the whole of it. */
export async function loadStarFalls(db: Database, site: Site, slices: Slice[], window?: Window): Promise<StarFall[]> {
  async function fallsIn(own: Window | undefined): Promise<{ falls: StarFall[]; hasStars: boolean }> {
    const stars = await followStars(db, site, own);
    const falls = stars.flatMap(({ id, query, queryId, fall, ...figures }) =>
      fall
        ? {
            id,
            termId: queryId === null ? null : Number(queryId),
            query,
            fall,
            figures,
            coverage: coverageOfWindow(own)!,
          }
        : [],
    );
    return { falls, hasStars: stars.length > 0 };
  }
  if (!window) return [];
  const { falls, hasStars } = await fallsIn(window);
  if (!hasStars || lengthInDays(window.period) <= WEEK) return falls;
  const week = planReport(slices, { range: daysEnding(window.period.end, WEEK) })?.windows.searchQueries;
  const recent = (await fallsIn(week)).falls;
  return [...recent, ...falls.filter(({ id }) => !recent.some((other) => other.id === id))];
}
