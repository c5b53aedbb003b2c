import type { Note } from '@/lib/analysis/notes';
import { addDays, daysOf, type Period } from '@/lib/analysis/periods';
import type { FactRow } from '@/lib/data/facts/fact-row';
import { findTimeZone } from '@/lib/services/google/analytics-admin';
import { runReport, type Report, type ReportRow } from '@/lib/services/google/analytics-data';
import type { Send } from '@/lib/services/google/session';
import { dateIn, HOUR_MS, isTimeZone, oldestKeptDay, PACIFIC } from '../calendar';
import { dayOf, gapNotes, gapsIn, reasonFor } from './analytics-gaps';
import { notesOn, truncated } from './analytics-notes';
import { eachDay, earlierOf, laterOf, type Feed, type PulledDataset } from './feed';

/** The Data API refuses earlier dates. */
const FIRST_POSSIBLE_DAY = '2015-08-14';

/** A day that has ended here has ended everywhere. */
const LAST_TIME_ZONE = 'Etc/GMT+12';

/** Google finishes a day 12 hours after it ends, or 24 for the largest properties, and does not say when it has. */
const PROCESSING_MS = 24 * HOUR_MS;

/** A report has no more rows than visits, so this bounds a step: many days of a small site, one of a large. */
const VISITS_PER_STEP = 100_000;

const visitMetrics = ['sessions', 'engagedSessions', 'keyEvents'];

/** `(not set)` and `(other)` stay as they are, and so belong to no page. */
function addressOf(host: string | undefined, path = ''): string {
  return host && !host.startsWith('(') && path.startsWith('/') ? `https://${host}${path}` : path;
}

/**
 * The host on which each path was viewed most, by day. Asking GA4 for a landing page's host would count a
 * session once for every host that it visited.
 */
function hostsByPath(views: Report): (date?: string, path?: string) => string | undefined {
  const keyOf = (date = '', path = ''): string => date + path.replace(/\/$/, '');
  const most = new Map<string, ReportRow>();
  for (const row of views.rows) {
    const key = keyOf(row.keys[0], row.keys[2]);
    if (row.values[0]! > (most.get(key)?.values[0] ?? 0)) most.set(key, row);
  }
  return (date, path) => most.get(keyOf(date, path))?.keys[1];
}

export async function openAnalyticsFeed(send: Send, propertyId: string, range?: Period): Promise<Feed> {
  const report = ({ start, end }: Period, dimensions: string[], metrics: string[]): Promise<Report> =>
    runReport(send, propertyId, { startDate: start, endDate: end, dimensions: ['date', ...dimensions], metrics });
  const totalsOf = (days: Period): Promise<Report> => report(days, [], ['screenPageViews', ...visitMetrics]);

  const now = Date.now();
  const usualStart = oldestKeptDay(dateIn(PACIFIC, now));
  const start = laterOf(FIRST_POSSIBLE_DAY, earlierOf(usualStart, range?.start ?? usualStart));
  const survey = await totalsOf({ start, end: dateIn('UTC', now) });
  const timeZone = survey.metadata[0]?.timeZone ?? (await findTimeZone(send, propertyId));
  const lastFinished = addDays(dateIn(isTimeZone(timeZone) ? timeZone : LAST_TIME_ZONE, now - PROCESSING_MS), -1);

  const weights = new Map<string, number>();
  for (const row of survey.rows) {
    const day = dayOf(row);
    if (day && day <= lastFinished) weights.set(day, Math.max(...row.values) / VISITS_PER_STEP);
  }
  const daysWithData = [...weights.keys()].sort();
  const [first, last] = [daysWithData[0], daysWithData.at(-1)];

  /** Stands in for totals that Google holds back a moment after it has served them. */
  function surveyed(days: Period): Report {
    const wanted = new Set<string | undefined>(daysOf(days));
    return { ...survey, rows: survey.rows.filter((row) => wanted.has(dayOf(row))) };
  }

  async function pull(days: Period): Promise<PulledDataset[]> {
    const nothing: Report = { rows: [], metadata: [] };
    const [totals, views, landings] = daysOf(days).some((day) => weights.has(day))
      ? await Promise.all([
          totalsOf(days).then((fresh) => (reasonFor(fresh) ? surveyed(days) : fresh)),
          report(days, ['hostName', 'pagePath'], ['screenPageViews']),
          report(days, ['landingPage', 'sessionSource', 'sessionMedium'], visitMetrics),
        ])
      : [nothing, nothing, nothing];

    // An `(other)` row can lack even its date, and then only a one-day report says where it belongs.
    if (days.start < days.end && [totals, views, landings].some(({ rows }) => !rows.every(dayOf))) {
      const oneByOne: PulledDataset[] = [];
      for (const day of daysOf(days)) oneByOne.push(...(await pull({ start: day, end: day })));
      return oneByOne;
    }

    const hostOf = hostsByPath(views);
    const [viewGaps, landingGaps] = [gapsIn(views), gapsIn(landings)];
    const lacking = (day: string): Note[] =>
      weights.has(day)
        ? [...gapNotes(viewGaps(day), 'page views', views), ...gapNotes(landingGaps(day), 'landing pages', landings)]
        : [];
    const pulled = (
      dataset: PulledDataset['dataset'],
      from: Report,
      read: (row: ReportRow) => Partial<FactRow>,
    ): PulledDataset => {
      const gapOn = gapsIn(from);
      return {
        dataset,
        covers: eachDay(days).filter(({ start }) => !weights.has(start) || (gapOn(start) ?? 'cut') === 'cut'),
        cutDays: daysOf(days).filter((day) => gapOn(day) === 'cut'),
        notes: ({ start }) => [
          ...notesOn(from),
          ...(gapOn(start) === 'cut' ? [truncated] : []),
          ...(from === totals ? lacking(start) : []),
        ],
        rows: from.rows.values().map((row) => {
          const day = dayOf(row) ?? days.start;
          return { start: day, end: day, ...read(row) };
        }),
      };
    };
    return [
      pulled('analyticsSite', totals, ({ values: [views, sessions, engagedSessions, keyEvents] }) => ({
        views,
        sessions,
        engagedSessions,
        keyEvents,
      })),
      pulled('analyticsPages', views, ({ keys: [, host, path], values: [views] }) => ({
        page: addressOf(host, path),
        views,
      })),
      pulled(
        'analyticsLandings',
        landings,
        ({ keys: [date, path, source, medium], values: [sessions, engagedSessions, keyEvents] }) => ({
          page: addressOf(hostOf(date, path), path),
          term: `${source || '(not set)'} / ${medium || '(not set)'}`,
          sessions,
          engagedSessions,
          keyEvents,
        }),
      ),
    ];
  }

  // For 48 hours an empty day may only be late. After that it is a real zero, as when tracking has broken.
  const available = first && last ? { start: first, end: laterOf(last, addDays(lastFinished, -1)) } : null;
  const surveyGap = gapsIn(survey);
  const withholds = (day: string, isStored: boolean): boolean =>
    surveyGap(day) === 'cut' ? isStored : surveyGap(day) !== undefined;
  return { available, weights, settleDays: 4, withholds, pull };
}
