export const sumNames = [
  'clicks',
  'impressions',
  'positionSum',
  'rankedImpressions',
  'views',
  'sessions',
  'engagedSessions',
  'ratedSessions',
  'aiSessions',
  'sourcedSessions',
  'keyEvents',
  'revenue',
] as const;

/**
 * What may be added up. Null is unknown. Each rate has its own denominator (`rankedImpressions`, `ratedSessions`,
 * `sourcedSessions`), so that rows which lack a position, engagement or a source do not dilute it.
 */
export type Sums = Record<(typeof sumNames)[number], number | null>;

export const metrics = [
  'views',
  'sessions',
  'impressions',
  'clicks',
  'ctr',
  'position',
  'bounceRate',
  'keyEvents',
  'aiSessions',
  'aiReferralShare',
  'revenue',
] as const;

export type Metric = (typeof metrics)[number];

export type Figures = Record<Metric, number | null>;

/** How many days stand behind a sum in each of two periods. */
export interface DayCounts {
  current: number;
  previous: number;
}

export type DaysByMetric = Partial<Record<Metric, DayCounts>>;

/** Figures beside those of the period compared with. Both extras are null where there is no such period. */
export interface Compared extends Figures {
  previous: Figures | null;
  /**
   * For counts, the change as a fraction of the previous value, per day where the periods differ in length. For rates
   * and position, the plain difference.
   */
  change: Figures | null;
  /** The days behind each count whose two periods differ in length. Absent where none does. */
  days?: DaysByMetric;
}

export function isCount(metric: Metric): boolean {
  return !['ctr', 'position', 'bounceRate', 'aiReferralShare'].includes(metric);
}

const UNKNOWN = Object.fromEntries(sumNames.map((name) => [name, null])) as Sums;

export function unknownSums(): Sums {
  return { ...UNKNOWN };
}

const plus = (sum: number | null, more: number | null | undefined): number | null =>
  typeof more === 'number' ? (sum ?? 0) + more : sum;

/** Adds what is known in `more` to `total`, in place. Written out, since a loop over the names is five times as slow. */
export function addSums(total: Sums, more: Partial<Sums>): Sums {
  total.clicks = plus(total.clicks, more.clicks);
  total.impressions = plus(total.impressions, more.impressions);
  total.positionSum = plus(total.positionSum, more.positionSum);
  total.rankedImpressions = plus(total.rankedImpressions, more.rankedImpressions);
  total.views = plus(total.views, more.views);
  total.sessions = plus(total.sessions, more.sessions);
  total.engagedSessions = plus(total.engagedSessions, more.engagedSessions);
  total.ratedSessions = plus(total.ratedSessions, more.ratedSessions);
  total.aiSessions = plus(total.aiSessions, more.aiSessions);
  total.sourcedSessions = plus(total.sourcedSessions, more.sourcedSessions);
  total.keyEvents = plus(total.keyEvents, more.keyEvents);
  total.revenue = plus(total.revenue, more.revenue);
  return total;
}

export function totalOf(rows: Iterable<Partial<Sums>>, start: Sums = unknownSums()): Sums {
  const total = { ...start };
  for (const row of rows) addSums(total, row);
  return total;
}

/** Zero for everything that is known in `sums`: what a group with no rows has. */
export function zeroed(sums: Sums): Sums {
  return Object.fromEntries(sumNames.map((name) => [name, sums[name] === null ? null : 0])) as Sums;
}

export function ratio(part: number | null, whole: number | null): number | null {
  return part === null || !whole ? null : part / whole;
}

/** GA4 counts money in millionths. Anything finer is left over from adding binary fractions. */
export function exactMoney(amount: number | null): number | null {
  return amount && Math.round(amount * 1e6) / 1e6 + 0;
}

export function figuresOf(sums: Sums): Figures {
  const engagement = ratio(sums.engagedSessions, sums.ratedSessions);
  return {
    views: sums.views,
    sessions: sums.sessions,
    impressions: sums.impressions,
    clicks: sums.clicks,
    ctr: ratio(sums.clicks, sums.impressions),
    position: ratio(sums.positionSum, sums.rankedImpressions),
    // GA4 estimates both counts, so engaged sessions can exceed sessions by a hair.
    bounceRate: engagement === null ? null : Math.max(0, 1 - engagement),
    keyEvents: sums.keyEvents,
    aiSessions: sums.aiSessions,
    aiReferralShare: ratio(sums.aiSessions, sums.sourcedSessions),
    revenue: exactMoney(sums.revenue),
  };
}

/** What brings an earlier count to the length of the current period. */
export function dayRatio(days: DayCounts | undefined): number {
  return days ? days.current / days.previous : 1;
}

/** An earlier count at its daily rate over the current period's days: what no change would have given. */
export function atSameLength(previous: number, days: DayCounts | undefined): number {
  return days ? (previous * days.current) / days.previous : previous;
}

/** What a figure gained or lost, beyond what a longer or shorter period accounts for. */
export function differenceOf(figures: Pick<Compared, 'previous' | 'days'> & Figures, metric: Metric): number | null {
  const [current, previous] = [figures[metric], figures.previous?.[metric] ?? null];
  return current === null || previous === null ? null : current - atSameLength(previous, figures.days?.[metric]);
}

/** How many standard deviations two counts lie apart, if both came by chance at one daily rate. */
export function deviationsApart(current: number, previous: number, lengthRatio: number): number {
  return Math.abs(current - previous * lengthRatio) / Math.sqrt(lengthRatio * (current + previous)) || 0;
}

/** Growth from nothing has no percentage. */
function changeOf(metric: Metric, current: number | null, previous: number | null, days?: DayCounts): number | null {
  if (current === null || previous === null) return null;
  const baseline = atSameLength(previous, days);
  return isCount(metric) ? ratio(current - baseline, baseline) : current - previous;
}

export function compare(currentSums: Sums, previousSums: Sums, days?: DaysByMetric): Compared {
  const current = figuresOf(currentSums);
  const previous = figuresOf(previousSums);
  if (metrics.every((metric) => previous[metric] === null)) return { ...current, previous: null, change: null };
  const change = Object.fromEntries(
    metrics.map((metric) => [metric, changeOf(metric, current[metric], previous[metric], days?.[metric])]),
  );
  return { ...current, previous, change: change as Figures, ...(days && { days }) };
}

export type PairSide = 'current' | 'previous';

/** Sums for the period asked about and for the one it is compared with. */
export interface SumsPair {
  current: Sums;
  previous: Sums;
  days?: DaysByMetric;
}

export function comparePairs(pairs: SumsPair[], start?: SumsPair): Compared {
  return compare(
    totalOf(
      pairs.map((pair) => pair.current),
      start?.current,
    ),
    totalOf(
      pairs.map((pair) => pair.previous),
      start?.previous,
    ),
    start?.days ?? pairs[0]?.days,
  );
}

/** A pair's earlier search sums at the length of its current period. Their rates stay as they are. */
export function previousAtSameLength({ previous, days }: SumsPair): Sums {
  if (!days?.clicks) return previous;
  const scaled = { ...previous };
  for (const name of ['clicks', 'impressions', 'positionSum', 'rankedImpressions'] as const)
    scaled[name] &&= atSameLength(previous[name]!, days.clicks);
  return scaled;
}
