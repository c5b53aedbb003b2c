import { comparePairs, type Compared } from '@/lib/analysis/figures';
import { coverageOf, pageLabel, type ClusterRow, type PageSums } from '@/lib/analysis/report';
import { assignPages, vanityMatcher } from '@/lib/analysis/roll-up';
import { onsetOfFall } from './event-findings';
import type { FindingsInput, Observation, Priority } from './finding';
import { withMoves } from './move-findings';
import { movement, name, phrase } from './phrase';
import { shiftOf, trafficShift } from '@/lib/traffic/pure/shift';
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

function clusterFlag(
  input: FindingsInput,
  listed: Compared,
  cluster: ClusterRow,
  counted: PageSums[],
  hasVanity: boolean,
): Observation | null {
  const { report } = input;
  const followed = withMoves(counted, input.moves);
  const fall = trafficShift(comparePairs(followed));
  const coverage = fall && coverageOf(report.coverage, fall.metric, 'page');
  if (!fall?.isSolid || fall.change > CLUSTER_FALL || !coverage) return null;
  const stake = -fall.difference / (shiftOf(listed, fall.metric)?.baseline || 1);
  const asides = [
    ...(hasVanity ? ['leaving out vanity pages'] : []),
    ...(followed.length > counted.length ? ['counting moved pages at both addresses'] : []),
  ];
  const scope = asides.length > 0 ? `, ${asides.join(' and ')},` : '';
  return {
    kind: 'cluster_fell',
    section: 'redFlags',
    priority: priorityOf(fall.change, stake),
    title: phrase`${name(cluster.name)} is losing ${fall.metric}`,
    facts: phrase`Its ${fall.metric}${scope} ${movement(fall, fall.metric)}, ${against(coverage)}.${onsetOfFall(input, cluster.id)}`,
    fall: {
      metric: fall.metric,
      pageIds: followed.map(({ id }) => id),
      cluster: cluster.id,
      subject: [name(cluster.name)],
    },
    evidence: { view: 'pages', cluster: cluster.id, withoutVanity: hasVanity },
    coverage,
    weight: stake,
  };
}

function pageFlag(
  { report, site, moves }: FindingsInput,
  listed: Compared,
  page: PageSums,
  isConversion: boolean,
): Observation[] {
  const heir = moves.find(({ from }) => from.id === page.id)?.to;
  const followed = heir ? [page, heir] : [page];
  const figures = comparePairs(followed);
  const fall = trafficShift(figures, isConversion ? ['views', 'sessions', 'clicks'] : undefined);
  const coverage = fall && coverageOf(report.coverage, fall.metric, 'page');
  if (!fall?.isSolid || fall.change > (isConversion ? CONVERSION_FALL : PAGE_FALL) || !coverage) return [];
  const stake = -fall.difference / (shiftOf(listed, fall.metric)?.baseline || 1);
  const scope = heir ? phrase`, with those of its new address ${name(pageLabel(heir, site.host))},` : [];
  const label = name(pageLabel(page, site.host));
  return [
    {
      kind: isConversion ? 'conversion_page_fell' : 'page_fell',
      section: 'redFlags',
      priority: isConversion ? (fall.change <= HALVED ? 'P0' : 'P1') : priorityOf(fall.change, stake),
      title: isConversion
        ? phrase`Fewer people reach the conversion page ${label}`
        : phrase`${label} is losing ${fall.metric}`,
      facts: phrase`Its ${fall.metric}${scope} ${movement(fall, fall.metric)}, ${against(coverage)}.`,
      fall: { metric: fall.metric, pageIds: followed.map(({ id }) => id), subject: [label] },
      page: label.text,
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
    .filter((page) => !accounted.has(page) && !conversionIds.has(page.id))
    .flatMap((page) => pageFlag(input, listed, page, false));
  const flags = [
    ...clusterFlags,
    ...heaviest(conversionFlags, MAX_CLUSTER_FLAGS),
    ...heaviest(otherFlags, MAX_PAGE_FLAGS),
  ];
  const pageIds = flags.flatMap(({ evidence }) => (evidence.view === 'page' ? evidence.pageId : []));
  return { flags, flagged: new Set([...pageIds, ...[...accounted].map(({ id }) => id)]) };
}
