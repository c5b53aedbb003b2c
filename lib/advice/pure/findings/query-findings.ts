import { differenceOf, ratio } from '@/lib/analysis/figures';
import { comparisonBetween } from '@/lib/analysis/periods';
import type { QueryClusterRow, QueryReconciliation, Report } from '@/lib/analysis/report';
import type { PositionFall, StarFall } from '@/lib/traffic/pure/queries/position-fall';
import { shiftOf, type Shift } from '@/lib/traffic/pure/shift';
import { MOMENTUM, ranksTooLow } from './cluster-findings';
import type { FindingsInput, Observation, Priority } from './finding';
import { CLUSTER_FALL, priorityOf } from './page-flags';
import { against, during } from './period-phrases';
import { amount, movement, name, percent, phrase, position, type Evidence, type Phrase } from './phrase';
import type { MovedQueryCluster } from './query-news';

const FIRST_PAGE = 10;
const STEEP_SLIP = 3;
const MAX_STAR_FLAGS = 10;
const MAX_BURIED = 2;

export function hasMoved(shift: Shift | null): shift is Shift {
  return shift !== null && shift.isSolid && (shift.change <= CLUSTER_FALL || shift.change >= MOMENTUM);
}

function moverPhrase({ cluster, mover }: MovedQueryCluster): Phrase {
  const moved = Math.round((mover && differenceOf(mover, 'clicks')) ?? 0);
  if (!mover || moved <= 0 || cluster.queries === 1) return [];
  const size = amount(moved, 'clicks', { role: 'change', subject: mover.query });
  return phrase` “${name(mover.query)}” moved most, and gained ${size}${mover.days?.clicks ? ' against its earlier daily rate' : ''}.`;
}

function movedCluster(moved: MovedQueryCluster, report: Report): Observation {
  const { coverage, listed } = report.queryReconciliation!;
  const { cluster, termIds } = moved;
  const shift = shiftOf(cluster, 'clicks')!;
  const weight = Math.abs(shift.difference) / (shiftOf(listed, 'clicks')?.baseline || 1);
  const evidence: Evidence = { view: 'queries', queryCluster: cluster.id };
  const change = phrase`Their clicks ${movement(shift, 'clicks')}, ${against(coverage)}.`;
  if (shift.difference > 0) {
    return {
      kind: 'query_cluster_momentum',
      section: 'clusters',
      title: phrase`${name(cluster.name)} queries are gaining clicks`,
      facts: phrase`${change}${moverPhrase(moved)}`,
      evidence,
      coverage,
      weight,
    };
  }
  return {
    kind: 'query_cluster_fell',
    section: 'redFlags',
    priority: priorityOf(shift.change, weight),
    title: phrase`${name(cluster.name)} queries are losing clicks`,
    facts: change,
    fall: { metric: 'clicks', termIds, queryCluster: cluster.id, subject: phrase`${name(cluster.name)} queries` },
    evidence,
    coverage,
    weight,
  };
}

function buriedCluster(cluster: QueryClusterRow, { coverage, listed }: QueryReconciliation): Observation[] {
  if (!ranksTooLow(cluster, listed)) return [];
  const [seen, clicked] = [ratio(cluster.impressions, listed.impressions)!, ratio(cluster.clicks, listed.clicks)!];
  return [
    {
      kind: 'query_cluster_ranks_low',
      section: 'clusters',
      title: phrase`${name(cluster.name)} queries are in demand, but the site ranks too low`,
      facts: phrase`They have ${percent(seen, 'impressions')} of all listed queries’ impressions but only ${percent(clicked, 'clicks')} of their clicks, at an average position of ${position(cluster.position!)}.`,
      evidence: { view: 'queries', queryCluster: cluster.id },
      coverage,
      weight: seen - clicked,
    },
  ];
}

/** Only a P0 sends an alert, and a steep fall from the first page is what a query is starred for. */
function starPriority({ from, to }: PositionFall): Priority {
  if (Math.round(from) > FIRST_PAGE) return 'P2';
  return to === null || to - from >= STEEP_SLIP ? 'P0' : 'P1';
}

function fallenStar({ id, termId, query, figures, fall, coverage }: StarFall, all: number): Observation {
  const period = { start: coverage.start, end: coverage.end };
  const compare = comparisonBetween(period, coverage.previous!) === 'year' ? 'year' : undefined;
  const from = position(fall.from, { role: 'previous' });
  const clicks = shiftOf(figures, 'clicks');
  const lostClicks = clicks?.previous ? phrase` Its clicks ${movement(clicks, 'clicks')}.` : [];
  const wording =
    fall.to === null
      ? {
          title: phrase`The site no longer shows for “${name(query)}”`,
          facts: phrase`This starred query had no impressions ${during(coverage)}. Its average position before was ${from}.${lostClicks}`,
          action: phrase`Search for “${name(query)}”. If the site is still there, people have stopped asking; if not, inspect the page that used to rank.`,
        }
      : {
          title: phrase`The site ranks lower for “${name(query)}”`,
          facts: phrase`The average position of this starred query slipped from ${from} to ${position(fall.to)} ${during(coverage)}, ${against(coverage)}.${lostClicks}`,
          action: phrase`Search for “${name(query)}”, and add to your page what the results now above it answer.`,
        };
  return {
    kind: 'starred_query_fell',
    section: 'redFlags',
    priority: starPriority(fall),
    ...wording,
    fall: termId === null ? undefined : { metric: 'position', termIds: [termId], subject: [name(query)] },
    evidence: { view: 'starred', starId: id, period, compare },
    coverage,
    weight: Math.max(0, -(clicks?.difference ?? 0)) / (all || 1),
  };
}

export function queryFindings({ report, queryNews }: FindingsInput): Observation[] {
  const heaviest = (found: Observation[], limit: number): Observation[] =>
    found.sort((a, b) => (a.priority ?? '').localeCompare(b.priority ?? '') || b.weight - a.weight).slice(0, limit);
  const stars = queryNews?.stars.map((star) => fallenStar(star, report.totals.clicks ?? 0)) ?? [];
  const whole = report.queryReconciliation;
  const moved = queryNews?.clusters.map((one) => movedCluster(one, report)) ?? [];
  const buried = whole ? report.queryClusters.flatMap((cluster) => buriedCluster(cluster, whole)) : [];
  return [...heaviest(stars, MAX_STAR_FLAGS), ...moved, ...heaviest(buried, MAX_BURIED)];
}
