import { isCurrency } from '@/lib/analysis/format';
import { addDays, type Period } from '@/lib/analysis/periods';
import type { SiteScope } from '@/lib/analysis/site-scope';
import { findTimeZone } from '@/lib/services/google/analytics-admin';
import type { Send } from '@/lib/services/google/session';
import { dateIn, HOUR_MS, isTimeZone, oldestKeptDay, PACIFIC } from '../calendar';
import { byHost, narrowAnalyticsProperty } from '../narrowing/analytics-narrowing';
import { dayOf, gapsIn } from './analytics-gaps';
import { runReportCounting } from './chosen-events';
import { earlierOf, firstDayToPull, laterOf, type Feed } from './feed';
import { pullAnalytics, totalMetrics } from './pull-analytics';
import type { AskByDay } from './pull-landings';

/** The Data API refuses earlier dates. */
const FIRST_POSSIBLE_DAY = '2015-08-14';

/** A day that has ended here has ended everywhere. */
const LAST_TIME_ZONE = 'Etc/GMT+12';

/** Google finishes a day 12 hours after it ends, or 24 for the largest properties, and does not say when it has. */
const PROCESSING_MS = 24 * HOUR_MS;

/** A report has no more rows than visits, so this bounds a step: many days of a small site, one of a large. */
const VISITS_PER_STEP = 100_000;

/** By segment a report comes close to a row for each visit, so steps are shorter and a very large day is cut off. */
const SEGMENTED = { visitsPerStep: 25_000, maxRows: 50_000 };

interface FeedOptions {
  /** The key events that count. Empty for all. */
  countedEvents: string[];
  /** GA4 keeps totals for longer than the 16 months that are usually pulled. This reaches further back. */
  since?: string;
  firstOutdated?: string;
  isBySegment?: boolean;
}

export async function openAnalyticsFeed(
  send: Send,
  propertyId: string,
  scope: SiteScope,
  { countedEvents, since, firstOutdated, isBySegment }: FeedOptions,
): Promise<Feed> {
  const now = Date.now();
  const starts = [oldestKeptDay(dateIn(PACIFIC, now)), since, firstOutdated].filter((day) => day !== undefined);
  const surveyed = { start: laterOf(FIRST_POSSIBLE_DAY, starts.reduce(earlierOf)), end: dateIn('UTC', now) };
  const narrowing = await narrowAnalyticsProperty(send, propertyId, scope, surveyed);
  const { visitsPerStep, maxRows } = isBySegment ? SEGMENTED : { visitsPerStep: VISITS_PER_STEP, maxRows: undefined };
  const askFor =
    ({ start, end }: Period): AskByDay =>
    (dimensions, metrics, filter = narrowing.filter) =>
      runReportCounting(
        countedEvents,
        send,
        propertyId,
        {
          startDate: start,
          endDate: end,
          dimensions: ['date', ...dimensions],
          metrics,
          filter,
        },
        maxRows,
      );

  const survey = await askFor(surveyed)([], totalMetrics);
  const timeZone = survey.metadata[0]?.timeZone ?? (await findTimeZone(send, propertyId));
  const lastFinished = addDays(dateIn(isTimeZone(timeZone) ? timeZone : LAST_TIME_ZONE, now - PROCESSING_MS), -1);

  const hostsOn = Map.groupBy(narrowing.hosts, ({ day }) => day);
  const weights = new Map<string, number>();
  for (const row of survey.rows) {
    const day = dayOf(row);
    // Placing landings reads the sessions of the whole property.
    const sessions = (hostsOn.get(day) ?? []).reduce((sum, each) => sum + each.sessions, 0);
    if (day && day <= lastFinished) weights.set(day, Math.max(sessions, ...row.values.slice(0, 2)) / visitsPerStep);
  }
  const ownDays = [...weights.keys()].sort();
  const allDays = [...hostsOn.keys(), ...ownDays].filter((day): day is string => !!day && day <= lastFinished).sort();
  const first = firstDayToPull(ownDays[0], allDays[0], firstOutdated);
  const surveyGap = gapsIn(survey);
  const property = {
    ...narrowing,
    scope,
    askFor,
    survey,
    countedEvents,
    isBySegment,
    hasData: (day: string) => weights.has(day),
  };
  return {
    // For 48 hours an empty day may only be late. After that it is a real zero, as when tracking has broken.
    available: first ? { start: first, end: laterOf(allDays.at(-1)!, addDays(lastFinished, -1)) } : null,
    weights,
    settleDays: 4,
    currency: survey.metadata.map(({ currencyCode }) => currencyCode ?? '').find(isCurrency),
    hosts: byHost(narrowing.hosts),
    withholds: (day, isStored) => (surveyGap(day) === 'cut' ? isStored : surveyGap(day) !== undefined),
    pull: (days) => pullAnalytics(property, days),
  };
}
