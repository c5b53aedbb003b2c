import type { CtrCurve } from '@/lib/analysis/ctr-curve';
import { clamp, sum } from '@/lib/analysis/statistics';

export const causeLabels = {
  demand: 'Demand',
  ranking: 'Ranking',
  ctr: 'CTR',
  lost_queries: 'Lost queries',
  new_queries: 'New queries',
  withheld: 'Withheld by Google',
} as const;

export type Cause = keyof typeof causeLabels;

export const causes = Object.keys(causeLabels) as Cause[];

export type Parts = Record<Cause, number>;

export interface Standing {
  clicks: number;
  impressions: number;
  position: number | null;
}

/** The finest thing that the data follows: a query on a page, a query, a page or the whole site. Null is not shown at all. */
export interface Unit {
  queryId: number | null;
  pageId: number | null;
  before: Standing | null;
  now: Standing | null;
}

export interface Contribution extends Pick<Unit, 'queryId' | 'pageId'> {
  parts: Parts;
}

const FIRST_PAGE = 10;
const HANDOVER_KEPT = 0.7;

export function partsOf(given: Partial<Parts> = {}): Parts {
  return { demand: 0, ranking: 0, ctr: 0, lost_queries: 0, new_queries: 0, withheld: 0, ...given };
}

export function addParts(all: Parts[]): Parts {
  return partsOf(Object.fromEntries(causes.map((cause) => [cause, sum(all.map((parts) => parts[cause]))])));
}

/**
 * How much of a change in impressions came from crossing the end of the first results page, as a factor. Few people
 * open the second page, so a result that falls there loses impressions though as many people search.
 */
function visibilityFactor(impressionRatio: number, before: number, now: number): number {
  const [better, worse] = [Math.min(before, now), Math.max(before, now)];
  if (now > before !== impressionRatio < 1) return 1;
  return impressionRatio ** (clamp(worse - FIRST_PAGE, 0, 1) * clamp((Math.log(worse / better) - 0.05) / 0.15, 0, 1));
}

type Factor = [before: number, now: number];

/** A factor's effect on a product of three, averaged over every order in which they could be changed (Shapley). */
function shareOf(own: Factor, a: Factor, b: Factor): number {
  return (own[1] - own[0]) * ((a[0] * b[0] + a[1] * b[1]) / 3 + (a[0] * b[1] + a[1] * b[0]) / 6);
}

/** Clicks are searches, times what the position is worth, times how the result does for its position. */
export function splitChange(before: Standing, now: Standing, curve: CtrCurve): Parts {
  const [shownBefore, shownNow] = [
    Math.max(before.impressions, before.clicks, 1),
    Math.max(now.impressions, now.clicks, 1),
  ];
  const isRanked = before.position !== null && now.position !== null;
  const worth: Factor = isRanked ? [curve(before.position!), curve(now.position!)] : [1, 1];
  const visibility = isRanked ? visibilityFactor(shownNow / shownBefore, before.position!, now.position!) : 1;

  const demand: Factor = [shownBefore, shownNow / visibility];
  const ranking: Factor = [worth[0], worth[1] * visibility];
  const appeal: Factor = [before.clicks / shownBefore / worth[0], now.clicks / shownNow / worth[1]];
  return partsOf({
    demand: shareOf(demand, ranking, appeal),
    ranking: shareOf(ranking, demand, appeal),
    ctr: shareOf(appeal, demand, ranking),
  });
}

/** The page that took a query over: it is new, while another has lost much of its showing. */
function heirOf(units: Unit[]): Unit | undefined {
  const hasFaded = units.some(
    ({ before, now }) => before && (now?.impressions ?? 0) <= before.impressions * HANDOVER_KEPT,
  );
  const arrivals = units.filter(({ before, now }) => now && !before);
  return hasFaded ? arrivals.sort((a, b) => b.now!.clicks - a.now!.clicks)[0] : undefined;
}

export function pooled(standings: (Standing | null)[]): Standing {
  const shown = standings.filter((standing) => standing !== null);
  const ranked = shown.filter(({ position }) => position !== null);
  const weight = sum(ranked.map(({ impressions }) => impressions));
  return {
    clicks: sum(shown.map(({ clicks }) => clicks)),
    impressions: sum(shown.map(({ impressions }) => impressions)),
    position: weight > 0 ? sum(ranked.map(({ position, impressions }) => position! * impressions)) / weight : null,
  };
}

/** Clicks that pass from page to page cancel out under ranking. The causes of what is left are the query's as a whole. */
function explainHandover(units: Unit[], heir: Unit, curve: CtrCurve): Contribution[] {
  const whole = splitChange(pooled(units.map(({ before }) => before)), pooled(units.map(({ now }) => now)), curve);
  return units.map((unit) => {
    const passed = partsOf({ ranking: clickChange([unit]) - (unit === heir ? clickChange(units) : 0) });
    return { queryId: unit.queryId, pageId: unit.pageId, parts: unit === heir ? addParts([passed, whole]) : passed };
  });
}

/** One query's units. A page that comes or goes while the query stays is a change of ranking, not a new or lost query. */
function explainQuery(units: Unit[], curve: CtrCurve): Contribution[] {
  const [wasShown, isShown] = [units.some((unit) => unit.before), units.some((unit) => unit.now)];
  const heir = heirOf(units);
  if (heir) return explainHandover(units, heir, curve);
  return units.map(({ queryId, pageId, before, now }) => {
    if (before && now) return { queryId, pageId, parts: splitChange(before, now, curve) };
    const cause = wasShown && isShown ? 'ranking' : wasShown ? 'lost_queries' : 'new_queries';
    return { queryId, pageId, parts: partsOf({ [cause]: (now?.clicks ?? 0) - (before?.clicks ?? 0) }) };
  });
}

export function explainUnits(units: Unit[], curve: CtrCurve): Contribution[] {
  return [...Map.groupBy(units, (unit) => unit.queryId ?? unit).values()].flatMap((own) => explainQuery(own, curve));
}

export function clickChange(units: Unit[]): number {
  return sum(units.map(({ before, now }) => (now?.clicks ?? 0) - (before?.clicks ?? 0)));
}

/** Whole clicks that add up to `change` exactly. What the units do not account for is the part that Google withholds. */
export function wholeParts(contributions: Contribution[], change: number): Parts {
  const exact = addParts(contributions.map(({ parts }) => parts));
  const explained = Math.round(sum(Object.values(exact)));
  const rounded = partsOf(Object.fromEntries(causes.map((cause) => [cause, Math.round(exact[cause]) + 0])));
  const shortfall = explained - sum(Object.values(rounded));
  // Three rounded factors are off by one at most. It goes to the one that rounding moved furthest.
  const [furthest] = causes.toSorted((a, b) => shortfall * (exact[b] - rounded[b] - (exact[a] - rounded[a])));
  rounded[furthest!] += shortfall;
  rounded.withheld += change - explained;
  return rounded;
}
