import { z } from 'zod';
import { intervals, type Interval } from '@/lib/analysis/intervals';
import { contains, daysEnding, type Period } from '@/lib/analysis/periods';
import type { Actor } from '@/lib/platform/actor';
import { getTrend, type TrendPoint, type TrendScope } from '@/lib/traffic/reports/get-trend';
import { figure, period } from './schemas';

const MAX_POINTS = 92;
const LEAST_DAYS = 28;

export const intervalArgument = z.enum(intervals).describe('What a point of the trend covers.');

export const trend = z
  .array(period.extend({ clicks: figure, impressions: figure, isPartial: z.boolean().optional() }))
  .describe('Oldest first. A point is a day, or weeks or months. isPartial: it lacks days, so its counts are lower.');

type Point = z.output<typeof trend>[number];

function total(points: TrendPoint[], metric: 'clicks' | 'impressions'): number | null {
  const known = points.flatMap((point) => point[metric] ?? []);
  return known.length > 0 ? known.reduce((sum, value) => sum + value) : null;
}

function condense(points: TrendPoint[]): Point[] {
  const size = points.length <= MAX_POINTS ? 1 : 7 * Math.ceil(points.length / MAX_POINTS / 7);
  return [...Map.groupBy(points, (_, index) => Math.floor(index / size)).values()].map((run) => ({
    start: run[0]!.start,
    end: run.at(-1)!.end,
    clicks: total(run, 'clicks'),
    impressions: total(run, 'impressions'),
  }));
}

/** The days of two compared periods. A short period is shown within its last four weeks. */
export async function trendAround(
  actor: Actor,
  scope: TrendScope & { siteId: string; interval?: Interval },
  current: Period,
  previous: Period | null,
): Promise<Point[]> {
  const recent = daysEnding(current.end, LEAST_DAYS);
  const shown = contains(recent, current) ? recent : current;
  const start = previous && previous.start < shown.start ? previous.start : shown.start;
  const { points } = await getTrend(actor, { ...scope, start, end: current.end });
  if (scope.interval && scope.interval !== 'day') return points;
  const earlier = points.filter((point) => previous && contains(previous, point) && !contains(shown, point));
  return [...condense(earlier), ...condense(points.filter((point) => contains(shown, point)))];
}
