import type { Note } from '@/lib/analysis/notes';
import { daysOf, type Period } from '@/lib/analysis/periods';
import type { SiteScope } from '@/lib/analysis/site-scope';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { Report, ReportRow } from '@/lib/services/google/analytics-data';
import { byHost, isCopy, type AnalyticsNarrowing } from '../narrowing/analytics-narrowing';
import { dayOf, gapNotes, gapsIn, reasonFor } from './analytics-gaps';
import { notesOn, truncated } from './analytics-notes';
import { eachDay, type PulledDataset } from './feed';
import {
  addressOf,
  landingDimensions,
  placeLandings,
  unplacedVisits,
  visitMetrics,
  type AskByDay,
} from './pull-landings';

export const totalMetrics = ['screenPageViews', ...visitMetrics];

/** What is known of a property before its days are pulled. */
export interface SurveyedProperty extends AnalyticsNarrowing {
  scope: SiteScope;
  askFor: (days: Period) => AskByDay;
  /** The site's totals, by day. */
  survey: Report;
  hasData: (day: string) => boolean;
  countedEvents: string[];
  /** Every row is split by country, device and channel too. */
  isBySegment?: boolean;
}

const segmentDimensions = ['countryId', 'deviceCategory', 'sessionDefaultChannelGroup'];

function segmentIn({ keys }: ReportRow): Partial<FactRow> {
  const [country, device, channel] = keys.slice(-segmentDimensions.length);
  return { country, device, channel };
}

const nothing: Report = { rows: [], metadata: [] };

export async function pullAnalytics(property: SurveyedProperty, days: Period): Promise<PulledDataset[]> {
  const { scope, survey, hasData, countedEvents, isBySegment } = property;
  const split = isBySegment ? segmentDimensions : [];
  const ask = property.askFor(days);
  const isWanted = (day = ''): boolean => days.start <= day && day <= days.end;
  // Totals that Google holds back now, it served a moment ago.
  const orSurveyed = (fresh: Report): Report =>
    reasonFor(fresh) && !isBySegment ? { ...survey, rows: survey.rows.filter((row) => isWanted(dayOf(row))) } : fresh;
  const [totals, views, landings] = daysOf(days).some(hasData)
    ? await Promise.all([
        ask(split, totalMetrics).then(orSurveyed),
        ask(['hostName', 'pagePathPlusQueryString', ...split], ['screenPageViews']),
        ask([...landingDimensions, ...split], visitMetrics),
      ])
    : [nothing, nothing, nothing];

  // An `(other)` row can lack even its date, and then only a one-day report says where it belongs.
  if (days.start < days.end && [totals, views, landings].some(({ rows }) => !rows.every(dayOf))) {
    const oneByOne: PulledDataset[] = [];
    for (const day of eachDay(days)) oneByOne.push(...(await pullAnalytics(property, day)));
    return oneByOne;
  }

  const factsOf = <Read extends object>({ rows }: Report, read: (row: ReportRow) => Read[]): Iterable<Read & Period> =>
    rows.values().flatMap((row) => {
      const day = dayOf(row) ?? days.start;
      return read(row).map((fields) => ({ start: day, end: day, ...fields, ...(isBySegment && segmentIn(row)) }));
    });
  function pulled(
    from: Report,
    rows: Iterable<FactRow>,
    more: (day: string) => Note[],
  ): Omit<PulledDataset, 'dataset'> {
    const [gapOn, caveats] = [gapsIn(from), notesOn(from)];
    return {
      rows,
      countedEvents,
      covers: eachDay(days).filter(({ start }) => !hasData(start) || (gapOn(start) ?? 'cut') === 'cut'),
      cutDays: daysOf(days).filter((day) => gapOn(day) === 'cut'),
      notes: ({ start }) => [...caveats, ...(gapOn(start) === 'cut' ? [truncated] : []), ...more(start)],
    };
  }

  const visited = property.hosts.filter(({ day, host, views }) => isWanted(day) && views > 0 && !isCopy(scope, host));
  const hosts = landings.rows.length > 0 ? [...new Set(visited.map(({ host }) => host))] : [];
  const placed = [...factsOf(landings, await placeLandings(ask, scope, hosts, views, split))];
  const daysInDoubt = new Set(placed.flatMap(({ isInDoubt, start }) => (isInDoubt ? start : [])));
  const [viewGaps, landingGaps] = [gapsIn(views), gapsIn(landings)];
  const lacking = (day: string): Note[] =>
    hasData(day)
      ? [...gapNotes(viewGaps(day), 'page views', views), ...gapNotes(landingGaps(day), 'landing pages', landings)]
      : [];
  const leftOut: PulledDataset['leftOut'] = ({ start }) => byHost(property.outside.filter(({ day }) => day === start));

  const siteRows = factsOf(totals, ({ values: [views, sessions, engagedSessions, keyEvents, revenue] }) => [
    { views, sessions, engagedSessions, keyEvents, revenue },
  ]);
  const pageRows = factsOf(views, ({ keys: [, host, path], values: [views] }) => [
    { page: addressOf(host, path), views },
  ]);
  return [
    { dataset: 'analyticsSite', ...pulled(totals, siteRows, lacking) },
    { dataset: 'analyticsPages', ...pulled(views, pageRows, () => []), leftOut },
    {
      dataset: 'analyticsLandings',
      ...pulled(landings, placed, (day) => (daysInDoubt.has(day) ? [unplacedVisits] : [])),
      leftOut,
    },
  ];
}
