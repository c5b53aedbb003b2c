import { formatCount, formatPosition, listOf, plural } from '@/lib/analysis/format';
import { demandOf } from '../keyword';
import { WITHIN_REACH } from './match-page';
import { remedyAdvice } from './remedies';
import { sumKnown } from '@/lib/analysis/statistics';
import { pathOf, type PlannedGroup, type PlannedTopic, type RoadmapItem } from './types';

const limits = { conflicts: 5, weakPages: 8, unknownPages: 3, firstGaps: 5, nextGaps: 10, links: 5 };
const LINK_SOURCES = 3;
/** A link supports other work, so it ranks well below that work, and no clicks are claimed for it. */
const LINK_WORTH = 0.1;

type Draft = Omit<RoadmapItem, 'impact' | 'estimatedClicks'> & { groups: PlannedGroup[] };

function searches(groups: PlannedGroup[]): string {
  const volume = sumKnown(groups.map((group) => group.volume));
  const impressions = sumKnown(groups.map((group) => group.impressions));
  const demand =
    volume !== null
      ? `, ${formatCount(volume)} searches a month`
      : impressions !== null
        ? `, ${plural(impressions, 'impression')}`
        : '';
  const keywords = groups.reduce((sum, group) => sum + group.keywordCount, 0);
  return `${listOf(groups.slice(0, 3).map(({ name }) => `“${name}”`))} (${plural(keywords, 'keyword')}${demand})`;
}

function conflictItem(groups: PlannedGroup[]): Draft {
  const { remedy, pages } = groups[0]!.conflict!;
  const urls = pages.map(({ url }) => url);
  const { title, advice } = remedyAdvice(remedy, urls);
  const effort = ({ redirect: 'low', differentiate: 'medium', consolidate: 'high' } as const)[remedy];
  const detail = `These pages compete for ${searches(groups)}. ${advice}`;
  return {
    key: `conflict ${urls.toSorted().join(' ')}`,
    kind: remedy,
    phase: 30,
    title,
    detail,
    priority: 'high',
    effort,
    urls,
    groups,
  };
}

function weakItem(groups: PlannedGroup[], rank: number): Draft {
  const { url, name, reason, position } = groups[0]!;
  const title = `Improve ${url ? pathOf(url) : 'the page that ranks'} for “${name}”`;
  const finding = url
    ? reason
    : `The site ranks at ${formatPosition(position)}. To see with which page, filter Search Console by this query, or connect Google.`;
  const detail = `${finding} Cover ${searches(groups)} in its title, H1 and copy.`;
  const priority = rank < 3 ? 'high' : 'medium';
  return {
    key: `optimise ${url ?? name}`,
    kind: 'optimise',
    phase: 30,
    title,
    detail,
    priority,
    effort: 'medium',
    urls: url ? [url] : [],
    groups,
  };
}

function gapItem(groups: PlannedGroup[], rank: number): Draft {
  const group = groups[0]!;
  const format = {
    informational: 'a guide',
    commercial: 'a comparison or category page',
    transactional: 'a product or offer page',
    navigational: 'a page',
  }[group.intent];
  const when =
    rank < limits.firstGaps ? ({ phase: 60, priority: 'medium' } as const) : ({ phase: 90, priority: 'low' } as const);
  const showing =
    group.position === null
      ? ''
      : ` The site does show for it, at ${formatPosition(group.position)}: see first whether that page could be made to fit.`;
  const detail = `No known page covers ${searches(groups)}. The intent is ${group.intent}, which calls for ${format}.${showing}`;
  return {
    key: `create ${group.name.toLowerCase()}`,
    kind: 'create',
    ...when,
    title: `Write a page for “${group.name}”`,
    detail,
    effort: 'high',
    urls: [],
    groups,
  };
}

function linkItem({ urls, groups }: Draft, topics: PlannedTopic[], leaving: Set<string | null>): Draft[] {
  const [url, { name, topicId }] = [urls[0], groups[0]!];
  if (!url) return [];
  const related = topics[topicId - 1]!.pages.filter((page) => !urls.includes(page.url) && !leaving.has(page.url)).slice(
    0,
    LINK_SOURCES,
  );
  const sources = related.length > 0 ? listOf(related.map((page) => pathOf(page.url))) : 'related pages';
  const detail = `Once it is improved, link to it from ${sources}, with anchor text such as “${name}”.`;
  return [
    {
      key: `link ${url}`,
      kind: 'link',
      phase: 90,
      title: `Add links to ${pathOf(url)}`,
      detail,
      priority: 'low',
      effort: 'low',
      urls: [url],
      groups,
    },
  ];
}

/** Groups that call for the same work are one item. The most promising comes first. */
function bundles(groups: PlannedGroup[], keyOf: (group: PlannedGroup) => string, limit: number): PlannedGroup[][] {
  return [...Map.groupBy(groups, keyOf).values()]
    .map((bundle) => ({ bundle, clicks: clicksOf(bundle) ?? 0 }))
    .sort((a, b) => b.clicks - a.clicks)
    .slice(0, limit)
    .map(({ bundle }) => bundle);
}

const clicksOf = (groups: PlannedGroup[]): number | null =>
  sumKnown(groups.map(({ estimatedClicks }) => estimatedClicks));

/** `groups` come in order of demand. Gaps of one `subject` are one page to write. The pages of `unsure` groups, by id, are not named. */
export function buildRoadmap(
  groups: PlannedGroup[],
  topics: PlannedTopic[],
  subject: (group: PlannedGroup) => string,
  unsure: Set<number>,
): RoadmapItem[] {
  const decided = (decision: PlannedGroup['decision']): PlannedGroup[] =>
    groups.filter((group) => group.decision === decision);
  const rivalry = ({ conflict }: PlannedGroup): string =>
    conflict!.pages
      .map(({ url }) => url)
      .sort()
      .join(' ');
  const leaving = new Set<string | null>(
    decided('consolidate').flatMap(({ conflict }) => conflict!.pages.slice(1).map(({ url }) => url)),
  );
  const weak = decided('optimise').filter(
    ({ mapping, url, conflict }) => mapping === 'weak' && !conflict && !leaving.has(url),
  );
  const named = bundles(
    weak.filter(({ id }) => !unsure.has(id)),
    ({ url }) => url!,
    limits.weakPages,
  );
  // That the site ranks is a fact, even where the page is not.
  const unnamed = bundles(
    weak
      .filter(({ id, position }) => unsure.has(id) && (position ?? Infinity) <= WITHIN_REACH)
      .map((group) => ({ ...group, url: null })),
    subject,
    Math.max(limits.unknownPages, limits.weakPages - named.length),
  );
  const contested = groups.filter(({ conflict, decision }) => conflict && decision !== 'deprioritise');
  const repairs = [
    ...bundles(contested, rivalry, limits.conflicts).map(conflictItem),
    ...[...named, ...unnamed]
      .sort((a, b) => (clicksOf(b) ?? 0) - (clicksOf(a) ?? 0))
      .slice(0, limits.weakPages)
      .map(weakItem),
  ];
  const links = new Map(repairs.flatMap((repair) => linkItem(repair, topics, leaving)).map((link) => [link.key, link]));
  const drafts = [
    ...repairs,
    ...bundles(decided('create'), subject, limits.firstGaps + limits.nextGaps).map(gapItem),
    ...[...links.values()].slice(0, limits.links),
  ];

  const hasClicks = drafts.some((draft) => clicksOf(draft.groups));
  const worthOf = ({ groups: own, kind }: Draft): number =>
    (hasClicks ? (clicksOf(own) ?? 0) : own.reduce((sum, group) => sum + (demandOf(group) || group.keywordCount), 0)) *
    (kind === 'link' ? LINK_WORTH : 1);
  const most = Math.max(1, ...drafts.map(worthOf));
  return drafts.map((draft) => {
    const { groups: own, ...item } = draft;
    return { ...item, impact: worthOf(draft) / most, estimatedClicks: item.kind === 'link' ? null : clicksOf(own) };
  });
}
