import type { Note } from '@/lib/analysis/notes';
import type { Surface } from '@/lib/analysis/slices';
import { inWordsOf } from '@/lib/analysis/surface-names';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { addDays, dayNumber, lengthInDays, overlaps } from '@/lib/analysis/periods';
import { edgesOf, reportingFaults } from '@/lib/analysis/reporting-faults';
import type { Calendar } from '../calendar/calendar';
import { daysOfLostRankings } from '../calendar/lost-rankings';
import { seriesOf, watchedMetrics, type DailyFigures, type DailySeries, type WatchedMetric } from './daily-series';
import { findAnomalies, type Anomaly } from './find-anomalies';

export interface ExplainedAnomaly extends Anomaly {
  metric: WatchedMetric;
  /** Why it may not be a change in traffic. Null where nothing speaks against it. */
  doubt: Note | null;
}

export interface SiteEvent extends ExplainedAnomaly {
  /** Null for an event of the site, or of the scope that was asked about. */
  cluster: { id: string; name: string } | null;
  /** Google's ranking updates that were rolling out as it began. A coincidence in time, not a cause. */
  coincidesWith: string[];
}

const FAULT_SLACK_DAYS = 4;

/** Clicks held if they are known for the event, and moved by less than a third as much as it did. */
function clicksHeld(clicks: DailySeries | null, event: Anomaly): boolean {
  const first = clicks ? dayNumber(event.start) - dayNumber(clicks.start) : -1;
  const length = Math.min(lengthInDays(event), 14);
  // Each day against the same weekday before the event.
  const pairs = Array.from({ length }, (_, day) => [
    clicks?.values[first + day],
    clicks?.values[first + day - Math.ceil(length / 7) * 7],
  ]);
  if (pairs.flat().some((value) => typeof value !== 'number')) return false;
  const [during, before] = [0, 1].map((side) => pairs.reduce((total, pair) => total + pair[side]!, 0.5));
  return (during! / before! - 1) / ((event.actual + 0.5) / (event.expected + 0.5) - 1) < 1 / 3;
}

function doubtAbout(
  metric: WatchedMetric,
  event: Anomaly,
  clicks: DailySeries | null,
  importedThrough: string | null,
  surfaces?: Surface[],
): Note | null {
  if (event.direction === 'drop' && event.end === importedThrough && lengthInDays(event) <= 2) {
    return {
      code: 'unfinished',
      message: 'These are the last days in the file, which Google may not have finished counting.',
    };
  }
  if (metric === 'clicks' || !clicksHeld(clicks, event)) return null;
  if (metric === 'sessions') {
    return event.direction === 'drop'
      ? {
          code: 'tracking',
          message: 'Search clicks held, so GA4’s tracking may have broken, or another source stopped.',
        }
      : null;
  }
  if (!isOfGoogleWeb(surfaces)) return null;
  const onset = { start: addDays(event.start, -FAULT_SLACK_DAYS), end: addDays(event.start, FAULT_SLACK_DAYS) };
  const fault = reportingFaults.find((known) =>
    edgesOf(known).some((edge) => edge.direction === event.direction && overlaps(edge, onset)),
  );
  return fault
    ? {
        code: 'reporting_fault',
        message: `A change in reporting, not a loss or gain: clicks held. ${fault.explanation}`,
      }
    : null;
}

interface ExplainOptions {
  calendar: Calendar;
  seriesCount?: number;
  importedThrough: string | null;
  surfaces?: Surface[];
}

/** The events in one subject's clicks, impressions and sessions, oldest first, each with what speaks against it. */
export function explainAnomalies(
  rows: DailyFigures[],
  { calendar, seriesCount, importedThrough, surfaces }: ExplainOptions,
): ExplainedAnomaly[] {
  const unexcused = daysOfLostRankings(rows, calendar);
  const clicks = seriesOf(rows, 'clicks');
  return watchedMetrics
    .flatMap((metric) => {
      const series = seriesOf(rows, metric);
      return (series ? findAnomalies(series, { seriesCount, calendar, unexcused }) : []).map((event) => {
        const doubt = doubtAbout(metric, event, clicks, importedThrough, surfaces);
        return { metric, ...event, doubt: doubt && { ...doubt, message: inWordsOf(surfaces, doubt.message) } };
      });
    })
    .sort((a, b) => a.start.localeCompare(b.start));
}
