import { atSameLength, comparePairs, type Compared } from '@/lib/analysis/figures';
import { coverageOf, pageLabel, type ClusterRow, type PageSums } from '@/lib/analysis/report';
import { assignPages, vanityMatcher } from '@/lib/analysis/roll-up';
import { leadFromDiagnosis } from './cause-findings';
import { onsetOfFall } from './event-findings';
import type { FindingsInput, Observation, Priority } from './finding';
import { leadForFall } from './likely-cause';
import { amount, movement, name, phrase, type Evidence, type Phrase } from './phrase';
import { shiftOf, trafficShift, type TrafficMetric } from '@/lib/traffic/pure/shift';
import { against } from './period-phrases';

export const CLUSTER_FALL = -0.2;
const PAGE_FALL = -0.4;
const CONVERSION_FALL = -0.25;
const HALVED = -0.5;
const MAX_CLUSTER_FLAGS = 5;
const MAX_PAGE_FLAGS = 3;

/** `stake` is the loss as a share of all pages' earlier traffic. */
export function priorityOf(change: number, stake: number): Priority {
  if (change <= HALVED && stake >= 0.1) return 'P0';
  return stake >= 0.03 ? 'P1' : 'P2';
}

/** The page of a group that moved most in a direction. */
export function biggestMover(pages: PageSums[], metric: TrafficMetric, direction: 1 | -1, siteHost: string): Phrase {
  const moved = ({ current, previous, days }: PageSums): number =>
    current[metric] === null || previous[metric] === null
      ? 0
      : current[metric] - atSameLength(previous[metric], days?.[metric]);
  const page = pages.reduce<PageSums | undefined>(
    (best, other) => (!best || direction * moved(other) > direction * moved(best) ? other : best),
    undefined,
  );
  if (!page || pages.length === 1 || direction * moved(page) < 0.5) return [];
  const evidence: Evidence = { view: 'page', pageId: page.id };
  const size = amount(Math.round(moved(page)), metric, {
    role: 'change',
    evidence,
    subject: pageLabel(page, siteHost),
  });
  return phrase` ${name(pageLabel(page, siteHost), evidence)} moved most, and ${direction > 0 ? 'gained' : 'lost'} ${size}${page.days?.[metric] ? ' against its earlier daily rate' : ''}.`;
}

function clusterFlag(
  input: FindingsInput,
  listed: Compared,
  cluster: ClusterRow,
  counted: PageSums[],
  hasVanity: boolean,
): Observation | null {
  const { report, site, clusterDiagnoses } = input;
  const figures = comparePairs(counted);
  const fall = trafficShift(figures);
  const coverage = fall && coverageOf(report.coverage, fall.metric, 'page');
  if (!fall?.isSolid || fall.change > CLUSTER_FALL || !coverage) return null;
  const stake = -fall.difference / (shiftOf(listed, fall.metric)?.baseline || 1);
  // The diagnosis covers the whole cluster, so it does not speak for one without its vanity pages.
  const diagnosed = hasVanity
    ? null
    : leadFromDiagnosis(clusterDiagnoses.get(cluster.id), coverage, { cluster: cluster.id });
  const lead = diagnosed ?? leadForFall(figures, fall.metric, coverage, report);
  const scope = hasVanity ? ', leaving out vanity pages,' : '';
  return {
    kind: 'cluster_fell',
    section: 'redFlags',
    priority: diagnosed?.isHarmless ? 'P2' : priorityOf(fall.change, stake),
    title: phrase`${name(cluster.name)} is losing ${fall.metric}`,
    facts: phrase`Its ${fall.metric}${scope} ${movement(fall, fall.metric)}, ${against(coverage)}.${onsetOfFall(input, cluster.id)}${lead.facts}${biggestMover(counted, fall.metric, -1, site.host)}`,
    action: lead.action,
    evidence: { view: 'pages', cluster: cluster.id, withoutVanity: hasVanity },
    coverage,
    weight: stake,
  };
}

function pageFlag(
  { report, site }: FindingsInput,
  listed: Compared,
  page: PageSums,
  isConversion: boolean,
): Observation[] {
  const figures = comparePairs([page]);
  const fall = trafficShift(figures, isConversion ? ['views', 'sessions', 'clicks'] : undefined);
  const coverage = fall && coverageOf(report.coverage, fall.metric, 'page');
  if (!fall?.isSolid || fall.change > (isConversion ? CONVERSION_FALL : PAGE_FALL) || !coverage) return [];
  const stake = -fall.difference / (shiftOf(listed, fall.metric)?.baseline || 1);
  const lead = leadForFall(figures, fall.metric, coverage, report);
  const label = name(pageLabel(page, site.host));
  return [
    {
      kind: isConversion ? 'conversion_page_fell' : 'page_fell',
      section: 'redFlags',
      priority: isConversion ? (fall.change <= HALVED ? 'P0' : 'P1') : priorityOf(fall.change, stake),
      title: isConversion
        ? phrase`Fewer people reach the conversion page ${label}`
        : phrase`${label} is losing ${fall.metric}`,
      facts: phrase`Its ${fall.metric} ${movement(fall, fall.metric)}, ${against(coverage)}.${lead.facts}`,
      action: isConversion ? phrase`Open the page, and check the links and campaigns that lead to it.` : lead.action,
      evidence: { view: 'page', pageId: page.id },
      coverage,
      weight: stake,
    },
  ];
}

const heaviest = (flags: Observation[], limit: number): Observation[] =>
  flags.toSorted((a, b) => b.weight - a.weight).slice(0, limit);

/** Falls in clusters, in conversion pages, and in pages that no cluster's flag already accounts for. */
export function pageFlags(input: FindingsInput, listed: Compared): { flags: Observation[]; flagged: Set<number> } {
  const { report, pages } = input;
  const vanity = new Set(pages.filter(vanityMatcher(report)));
  const pagesBehind = new Map<Observation, PageSums[]>();
  const fallenClusters = assignPages(pages, report.clusters).members.flatMap((own, index) => {
    const counted = own.filter((page) => !vanity.has(page));
    const flag = clusterFlag(input, listed, report.clusters[index]!, counted, counted.length < own.length);
    if (flag) pagesBehind.set(flag, counted);
    return flag ?? [];
  });
  const clusterFlags = heaviest(fallenClusters, MAX_CLUSTER_FLAGS);
  const accounted = new Set([...vanity, ...clusterFlags.flatMap((flag) => pagesBehind.get(flag)!)]);

  const conversionIds = new Set(report.conversionPages.flatMap((row) => row.pageIds));
  const conversionFlags = pages
    .filter(({ id }) => conversionIds.has(id))
    .flatMap((page) => pageFlag(input, listed, page, true));
  const otherFlags = pages
    .filter((page) => !accounted.has(page) && !conversionIds.has(page.id) && !input.movedPageIds.has(page.id))
    .flatMap((page) => pageFlag(input, listed, page, false));
  const flags = [
    ...clusterFlags,
    ...heaviest(conversionFlags, MAX_CLUSTER_FLAGS),
    ...heaviest(otherFlags, MAX_PAGE_FLAGS),
  ];
  const pageIds = flags.flatMap(({ evidence }) => (evidence.view === 'page' ? evidence.pageId : []));
  return { flags, flagged: new Set([...pageIds, ...[...accounted].map(({ id }) => id)]) };
}
