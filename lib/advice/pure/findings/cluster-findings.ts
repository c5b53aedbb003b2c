import { atSameLength, comparePairs, ratio, type Compared } from '@/lib/analysis/figures';
import { coverageOf, pageLabel, sameCoverage, type ClusterRow, type PageSums } from '@/lib/analysis/report';
import { assignPages, vanityMatcher } from '@/lib/analysis/roll-up';
import { leadMetric } from '@/lib/analysis/sorting';
import type { FindingsInput, Observation } from './finding';
import { withMoves } from './move-findings';
import { pageName } from '../falls/fall';
import { amount, joined, money, movement, name, percent, phrase, position, type Evidence, type Phrase } from './phrase';
import { shiftOf, trafficShift, type TrafficMetric } from '@/lib/traffic/pure/shift';
import { against } from './period-phrases';
import { revenueSentence } from './revenue-phrases';

export const MOMENTUM = 0.15;
const AI_GROWTH = 0.4;
const BOUNCE = { minSessions: 100, high: 0.7, elevated: 0.55, aboveOthers: 0.15 };
const BURIED = { minImpressions: 5000, share: 0.15, position: 15 };
const MAX_FINDINGS = 6;

type Draft = Omit<Observation, 'section' | 'evidence' | 'coverage'> &
  Pick<Partial<Observation>, 'evidence'> & { coverage: Observation['coverage'] | null };

interface Subject {
  input: FindingsInput;
  cluster: ClusterRow;
  own: PageSums[];
  /** All pages together. */
  listed: Compared;
}

/** The page of a group that gained most. */
function biggestGainer(pages: PageSums[], metric: TrafficMetric, siteHost: string): Phrase {
  const moved = ({ current, previous, days }: PageSums): number =>
    current[metric] === null || previous[metric] === null
      ? 0
      : current[metric] - atSameLength(previous[metric], days?.[metric]);
  const page = pages.reduce<PageSums | undefined>(
    (best, other) => (!best || moved(other) > moved(best) ? other : best),
    undefined,
  );
  if (!page || pages.length === 1 || moved(page) < 0.5) return [];
  const evidence: Evidence = { view: 'page', pageId: page.id };
  const size = amount(Math.round(moved(page)), metric, {
    role: 'change',
    evidence,
    subject: pageLabel(page, siteHost),
  });
  return phrase` ${name(pageLabel(page, siteHost), evidence)} moved most, and gained ${size}${page.days?.[metric] ? ' against its earlier daily rate' : ''}.`;
}

function momentum({ input, cluster, own, listed }: Subject): Draft | null {
  const rise = trafficShift(cluster);
  const coverage = rise && coverageOf(input.report.coverage, rise.metric, 'page');
  if (!rise?.isSolid || rise.change < MOMENTUM || !coverage) return null;
  if (input.opportunities.intrusions.some(({ page }) => own.some(({ id }) => id === page?.id))) return null;
  // Pages that moved in brought their traffic with them.
  if ((shiftOf(comparePairs(withMoves(own, input.moves)), rise.metric)?.change ?? 0) < MOMENTUM) return null;
  const earned = sameCoverage(coverage, coverageOf(input.report.coverage, 'revenue', 'page'))
    ? revenueSentence(cluster, input.report.currency, 'Its revenue')
    : [];
  return {
    kind: 'cluster_momentum',
    title: phrase`${name(cluster.name)} is gaining ${rise.metric}`,
    facts: phrase`Its ${rise.metric} ${movement(rise, rise.metric)}, ${against(coverage)}.${biggestGainer(own, rise.metric, input.site.host)}${earned}`,
    coverage,
    weight: rise.difference / (listed[rise.metric] || 1),
  };
}

/** The page of a group that has most of something. */
function leaderOf(
  { site }: FindingsInput,
  pages: PageSums[],
  size: (figures: Compared) => number,
): { label: Phrase; figures: Compared } {
  const { page, figures } = pages
    .map((one) => ({ page: one, figures: comparePairs([one]) }))
    .reduce((a, b) => (size(b.figures) > size(a.figures) ? b : a));
  return { label: [pageName({ id: page.id, label: pageLabel(page, site.host) })], figures };
}

function aiGrowth({ input, cluster, listed }: Subject): Draft | null {
  const rise = shiftOf(cluster, 'aiSessions');
  if (!rise?.isSolid || rise.change < AI_GROWTH || cluster.aiReferralShare === null) return null;
  return {
    kind: 'cluster_ai_growth',
    title: phrase`AI assistants send more people to ${name(cluster.name)}`,
    facts: phrase`Sessions from AI assistants ${movement(rise, 'aiSessions')}. They make up ${percent(cluster.aiReferralShare, 'aiReferralShare')} of the cluster’s sessions.`,
    coverage: input.report.coverage.pageSessions,
    weight: rise.difference / (listed.sessions || 1),
  };
}

function highBounce({ input, cluster, own, listed }: Subject): Draft | null {
  const isVanity = vanityMatcher(input.report);
  const counted = own.filter((page) => !isVanity(page));
  const { bounceRate, sessions } = comparePairs(counted);
  if (bounceRate === null || listed.bounceRate === null || !sessions || sessions < BOUNCE.minSessions) return null;
  const standsOut = bounceRate >= BOUNCE.elevated && bounceRate - listed.bounceRate >= BOUNCE.aboveOthers;
  if (!standsOut && bounceRate < BOUNCE.high) return null;
  const allPages = percent(listed.bounceRate, 'bounceRate', { evidence: { view: 'pages' }, sense: 'usual' });
  const worst = leaderOf(input, counted, (page) => (page.sessions ?? 0) * (page.bounceRate ?? 0));
  return {
    kind: 'cluster_high_bounce',
    title: phrase`Visitors leave ${name(cluster.name)} quickly`,
    facts: phrase`Its bounce rate is ${percent(bounceRate, 'bounceRate')} over ${amount(sessions, 'sessions')}. Across all landing pages the bounce rate is ${allPages}.`,
    action: phrase`Open ${worst.label} on a phone, since it has the most bounces. If it answers them at once, leaving is no fault; otherwise move the answer and a next step to the top.`,
    evidence: { view: 'pages', cluster: cluster.id, withoutVanity: counted.length < own.length },
    coverage: input.report.coverage.pageSessions,
    weight: (sessions * Math.max(0.01, bounceRate - listed.bounceRate)) / (listed.sessions || 1),
  };
}

/** Whether a group has a large share of all impressions, far down, and so a much smaller share of the clicks. */
export function ranksTooLow(group: Compared, listed: Compared): boolean {
  const [seen, clicked] = [ratio(group.impressions, listed.impressions), ratio(group.clicks, listed.clicks)];
  if (seen === null || clicked === null || (group.impressions ?? 0) < BURIED.minImpressions) return false;
  return seen >= BURIED.share && clicked <= seen * 0.6 && (group.position ?? 0) >= BURIED.position;
}

function buried({ input, cluster, own, listed }: Subject): Draft | null {
  if (!ranksTooLow(cluster, listed)) return null;
  const [seen, clicked] = [ratio(cluster.impressions, listed.impressions)!, ratio(cluster.clicks, listed.clicks)!];
  const top = leaderOf(input, own, (page) => page.impressions ?? 0);
  const mostSeen =
    own.length > 1 && top.figures.position
      ? phrase` Its most-seen page is ${top.label}, at position ${position(top.figures.position)}.`
      : [];
  return {
    kind: 'cluster_ranks_low',
    title: phrase`${name(cluster.name)} is in demand but ranks too low`,
    facts: phrase`It has ${percent(seen, 'impressions')} of all pages’ impressions but only ${percent(clicked, 'clicks')} of their clicks, at an average position of ${position(cluster.position!)}.${mostSeen}`,
    coverage: input.report.coverage.pageSearch,
    weight: seen - clicked,
  };
}

/** How the traffic divides, which is worth saying even when nothing has changed. */
function mix({ report }: FindingsInput, listed: Compared): Observation[] {
  const metric = leadMetric(listed);
  const coverage = coverageOf(report.coverage, metric, 'page');
  const total = listed[metric];
  const leaders = report.clusters
    .filter((cluster) => cluster[metric])
    .sort((a, b) => b[metric]! - a[metric]!)
    .slice(0, 3);
  if (!coverage || !total || !leaders[0]) return [];
  const shares = leaders.map((cluster) => {
    const evidence = { view: 'pages', cluster: cluster.id } as const;
    return phrase`${name(cluster.name, evidence)} has ${percent(cluster[metric]! / total, metric, { evidence, subject: cluster.name })}`;
  });
  const loose = (report.unclustered[metric] ?? 0) / total;
  const looseShare = percent(loose, metric, { evidence: { view: 'pages', cluster: 'unclustered' } });
  const isLarge = loose >= 0.3;
  return [
    {
      kind: 'cluster_mix',
      section: 'clusters',
      title:
        loose >= 0.5
          ? phrase`Most ${metric} fall outside your clusters`
          : phrase`${name(leaders[0].name)} is the largest cluster`,
      facts: phrase`Of the ${amount(total, metric)} that can be traced to a page, ${joined(shares)}.${isLarge ? phrase` Pages in no cluster have ${looseShare}.` : []}`,
      evidence: { view: 'pages' },
      coverage,
      weight: 0,
    },
  ];
}

/** Where the money is made, which is often not where the traffic is. */
function earners({ report }: FindingsInput, listed: Compared): Observation[] {
  const coverage = coverageOf(report.coverage, 'revenue', 'page');
  const total = listed.revenue ?? 0;
  const leaders = report.clusters
    .filter(({ revenue }) => revenue !== null && revenue > 0)
    .sort((a, b) => b.revenue! - a.revenue!)
    .slice(0, 3);
  if (!coverage || total <= 0 || !leaders[0]) return [];
  const amounts = leaders.map((cluster) => {
    const evidence = { view: 'pages', cluster: cluster.id } as const;
    return phrase`${name(cluster.name, evidence)} earned ${money(cluster.revenue!, report.currency, { evidence, subject: cluster.name })}`;
  });
  return [
    {
      kind: 'cluster_revenue',
      section: 'clusters',
      title:
        (report.unclustered.revenue ?? 0) > total / 2
          ? phrase`Most revenue falls outside your clusters`
          : phrase`${name(leaders[0].name)} is the cluster that earns most`,
      facts: phrase`Of the ${money(total, report.currency)} in revenue that can be traced to a page, ${joined(amounts)}.`,
      evidence: { view: 'pages' },
      coverage,
      weight: 0,
    },
  ];
}

export function clusterFindings(input: FindingsInput, listed: Compared): Observation[] {
  const { members } = assignPages(input.pages, input.report.clusters);
  const found = input.report.clusters.flatMap((cluster, index) =>
    [momentum, aiGrowth, highBounce, buried].flatMap((check): Observation[] => {
      const draft = check({ input, cluster, own: members[index]!, listed });
      return draft?.coverage
        ? [
            {
              section: 'clusters',
              evidence: { view: 'pages', cluster: cluster.id },
              ...draft,
              coverage: draft.coverage,
            },
          ]
        : [];
    }),
  );
  return [
    ...found.sort((a, b) => b.weight - a.weight).slice(0, MAX_FINDINGS),
    ...mix(input, listed),
    ...earners(input, listed),
  ];
}
