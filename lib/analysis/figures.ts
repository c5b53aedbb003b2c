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
] as const;

export type Metric = (typeof metrics)[number];

export type Figures = Record<Metric, number | null>;

/** Figures beside those of the period compared with. Both extras are null where there is no such period. */
export interface Compared extends Figures {
  previous: Figures | null;
  /** For counts, the change as a fraction of the previous value. For rates and position, the plain difference. */
  change: Figures | null;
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
  };
}

/** Growth from nothing has no percentage. */
function changeOf(metric: Metric, current: number | null, previous: number | null): number | null {
  if (current === null || previous === null) return null;
  return isCount(metric) ? ratio(current - previous, previous) : current - previous;
}

export function compare(currentSums: Sums, previousSums: Sums): Compared {
  const current = figuresOf(currentSums);
  const previous = figuresOf(previousSums);
  if (metrics.every((metric) => previous[metric] === null)) return { ...current, previous: null, change: null };
  const change = Object.fromEntries(
    metrics.map((metric) => [metric, changeOf(metric, current[metric], previous[metric])]),
  );
  return { ...current, previous, change: change as Figures };
}

/** Sums for the period asked about and for the one it is compared with. */
export interface SumsPair {
  current: Sums;
  previous: Sums;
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
  );
}
