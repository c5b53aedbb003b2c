import type { SiteEvent } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { comparePairs } from '@/lib/analysis/figures';
import { formatDate, formatPeriod, listOf } from '@/lib/analysis/format';
import { daysEnding, lengthInDays, overlaps } from '@/lib/analysis/periods';
import { DEFAULT_DAYS } from '@/lib/analysis/report-plan';
import { pageName } from '../falls/fall';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { assignPages, vanityMatcher } from '@/lib/analysis/roll-up';
import { clamp } from '@/lib/analysis/statistics';
import type { FindingsInput, Observation } from './finding';
import type { FindingKind } from './finding-kinds';
import { withMoves } from './move-findings';
import { amount, count, name, percent, phrase, type Evidence, type Phrase } from './phrase';
import { shiftOf } from '@/lib/traffic/pure/shift';

const MAX_EVENTS = 4;
const MIN_EXPECTED = 50;
const SEVERE = 0.5;
const COLLAPSE = 0.8;
const LONGEST_MONTH = 31;

function recentEvents({ events, report }: FindingsInput): SiteEvent[] {
  return events.filter((event) => overlaps(event, daysEnding(report.end, DEFAULT_DAYS)));
}

/** A level that was reached before the report's last weeks is its normal, and the comparison of periods speaks for it. */
function isNews({ report }: FindingsInput, event: SiteEvent): boolean {
  const days = clamp(lengthInDays(report), DEFAULT_DAYS, LONGEST_MONTH);
  return !event.isLasting || event.start >= daysEnding(report.end, days).start;
}

function coincidence({ coincidesWith }: SiteEvent): Phrase {
  return coincidesWith.length > 0
    ? phrase` Google’s ${name(listOf(coincidesWith))} was rolling out then, which may be a coincidence.`
    : [];
}

/** When a fall that a red flag reports began, if it had a clear first day. */
export function onsetOfFall(input: FindingsInput, clusterId?: string): Phrase {
  const event = recentEvents(input).find(
    ({ metric, direction, cluster }) => metric === 'clicks' && direction === 'drop' && cluster?.id === clusterId,
  );
  return event ? phrase` It began on ${name(formatDate(event.start))}.${coincidence(event)}` : [];
}

/** Whether the whole site's clicks have suddenly halved and stay so, which a 28-day sum takes weeks to show in full. */
export function hasCollapsed(input: FindingsInput): boolean {
  return recentEvents(input).some(
    (event) =>
      event.metric === 'clicks' &&
      !event.cluster &&
      !event.doubt &&
      event.actual <= event.expected * (1 - SEVERE) &&
      !event.isOver &&
      !isVanitysDoing(input, event),
  );
}

function pagesOf({ report, pages }: FindingsInput, event: SiteEvent): PageSums[] {
  const cluster = report.clusters.find(({ id }) => id === event.cluster?.id);
  return cluster ? assignPages(pages, [cluster]).members[0]! : pages;
}

/** A cluster drops or rises suddenly when pages move out of it or into it. */
function isMovesDoing(input: FindingsInput, event: SiteEvent): boolean {
  const own = pagesOf(input, event);
  const [alone, followed] = [own, withMoves(own, input.moves)].map((pages) =>
    Math.abs(shiftOf(comparePairs(pages), 'clicks')?.difference ?? 0),
  );
  return followed! < alone! / 2;
}

function isVanitysDoing(input: FindingsInput, event: SiteEvent): boolean {
  const vanity = pagesOf(input, event).filter(vanityMatcher(input.report));
  return (shiftOf(comparePairs(vanity), event.metric)?.difference ?? 0) <= (event.actual - event.expected) / 2;
}

function observe(input: FindingsInput, event: SiteEvent): Observation {
  const { metric, direction, actual, expected, doubt, cluster, start, end } = event;
  const evidence: Evidence = { view: 'events', cluster: cluster?.id };
  const subject = cluster ? phrase`${name(cluster.name)}` : phrase`The site`;
  const change = actual / expected - 1;
  const facts = phrase`In ${name(formatPeriod(event))} it had ${amount(actual, metric)} where ${count(expected, metric, { sense: 'expected' })} were expected, which is ${percent(change, metric, { role: 'change' })} ${change < 0 ? 'fewer' : 'more'}.`;
  const shared = {
    evidence,
    coverage: { start, end, previous: null, basis: 'whole', filter: '' },
    weight: Math.abs(actual - expected) / (input.report.totals[metric] || expected),
  } as const;

  if (doubt?.code === 'reporting_fault') {
    const title = phrase`The ${direction} in impressions is a change in Google’s reporting`;
    return {
      ...shared,
      kind: 'reporting_change',
      section: 'pulse',
      title,
      facts: phrase`${facts} Clicks held, so no traffic was lost or gained.`,
    };
  }
  if (doubt?.code === 'tracking') {
    const action = phrase`Check the GA4 tag and the consent banner. If both work, look for a campaign or source that stopped.`;
    const priority = change <= -SEVERE ? 'P0' : 'P1';
    return {
      ...shared,
      kind: 'tracking_suspect',
      section: 'redFlags',
      priority,
      title: phrase`GA4 may have missed visits`,
      facts: phrase`${facts} Search clicks held.`,
      action,
    };
  }
  if (direction === 'spike') {
    return {
      ...shared,
      kind: 'sudden_rise',
      section: cluster ? 'clusters' : 'pulse',
      title: phrase`${subject} had a sudden rise in ${metric}`,
      facts: [...facts, ...coincidence(event)],
    };
  }
  const lasts = !event.isOver;
  const all = input.report.totals.clicks ?? Infinity;
  // A new site's first good days are a poor guide to what it should expect.
  const isThin = !cluster && !input.report.totals.previous && expected > all;
  const told = isThin
    ? phrase`In ${name(formatPeriod(event))} it had only ${count(actual, metric)} of its ${amount(all, metric)}.`
    : facts;
  const main = pagesOf(input, event).reduce<PageSums | undefined>(
    (a, b) => ((b.current.clicks ?? 0) > (a?.current.clicks ?? 0) ? b : a),
    undefined,
  );
  const isCollapse = !cluster && change <= -COLLAPSE;
  const inspect = main
    ? phrase` Then inspect ${pageName({ id: main.id, label: pageLabel(main, input.site.host) })}, its most clicked page, in Search Console to see whether Google still indexes it${isCollapse ? ', and look at Manual actions there' : ''}.`
    : [];
  return {
    ...shared,
    kind: 'sudden_drop',
    section: 'redFlags',
    priority: !lasts ? 'P2' : change <= -SEVERE && !cluster && !isThin ? 'P0' : 'P1',
    title: phrase`${subject} ${lasts ? 'has had a sudden drop' : 'had a passing drop'} in ${metric}`,
    facts: phrase`${told}${coincidence(event)}${lasts ? [] : ' It is over, and needs no action.'}`,
    fall: lasts
      ? {
          metric: 'clicks',
          pageIds: cluster ? pagesOf(input, event).map(({ id }) => id) : undefined,
          cluster: cluster?.id,
          subject,
        }
      : undefined,
    action: lasts
      ? phrase`Find out what changed on the site in the days up to ${name(formatDate(start))}.${inspect}`
      : undefined,
  };
}

/** Sudden changes that comparing whole periods has not already brought up, such as a drop in the last few days. */
export function eventFindings(input: FindingsInput, others: Observation[]): Observation[] {
  const hasKind = (...kinds: FindingKind[]): boolean => others.some(({ kind }) => kinds.includes(kind));
  const isSaid = ({ cluster, direction, doubt }: SiteEvent): boolean => {
    if (doubt)
      return (
        doubt.code === 'unfinished' ||
        Boolean(cluster) ||
        (doubt.code === 'tracking' && hasKind('tracking_suspect', 'site_visits_fell'))
      );
    const kind = direction === 'drop' ? 'cluster_fell' : 'cluster_momentum';
    if (cluster)
      return others.some(
        (other) => other.kind === kind && other.evidence.view === 'pages' && other.evidence.cluster === cluster.id,
      );
    return direction === 'drop' && hasKind('site_clicks_fell');
  };
  const news = recentEvents(input).filter(
    (event) =>
      (event.metric === 'clicks' || event.doubt) &&
      event.expected >= MIN_EXPECTED &&
      isNews(input, event) &&
      !isSaid(event) &&
      !(event.cluster && isMovesDoing(input, event)) &&
      !(event.direction === 'drop' && isVanitysDoing(input, event)),
  );
  // A cluster that moves with the whole site is the same news.
  const distinct = news.filter(
    (event) =>
      !event.cluster ||
      !news.some(
        (other) => !other.cluster && !other.doubt && other.direction === event.direction && overlaps(other, event),
      ),
  );
  return distinct
    .map((event) => observe(input, event))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MAX_EVENTS);
}
