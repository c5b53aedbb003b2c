import type { Note } from '@/lib/analysis/notes';
import { distinctNames, type Clustering } from '../cluster-keywords';
import { buyingWords } from '../intent';
import { demandOf, type Keyword } from '../keyword';
import { findCommunities } from './communities';
import { pagePresence, rankingConflicts, textConflict } from './conflicts';
import { decide, estimateClicks, type Outlook } from './decide';
import { guessKeywordPages } from './guess-keywords';
import { matchPage } from './match-page';
import { indexPages } from './page-index';
import { mainIntent, planKeywords } from './plan-keywords';
import { buildRoadmap } from './roadmap';
import { layOutTopics, TOPICS_DRAWN } from './topic-map';
import { pageShares, totalsOf, weightedMean } from './totals';
import {
  pathOf,
  type Community,
  type KnownPage,
  type PlannedGroup,
  type PlannedKeyword,
  type PlannedTopic,
  type RoadmapItem,
} from './types';

export interface PlanInput extends Outlook {
  keywords: Keyword[];
  pages: KnownPage[];
  /** Pages that have moved or left Google, and so compete with none. */
  retired?: Set<string>;
  isBrand: (query: string) => boolean;
}

export type GroupWithKeywords = PlannedGroup & { keywords: PlannedKeyword[] };

export interface Plan {
  groups: GroupWithKeywords[];
  topics: PlannedTopic[];
  communities: Community[];
  roadmap: RoadmapItem[];
  notes: Note[];
}

interface Weighed {
  own: Keyword[];
  demand: number;
}

const PAGES_SHOWN = 20;
const GROUPS_BETWEEN_PAUSES = 5000;

const noPages: Note = {
  code: 'no_pages',
  message:
    'No pages are known, so the page map is empty and a group that is not known to rank counts as a gap. Import Search Console data or a crawl, or read the sitemap.',
};

const textOnly: Note = {
  code: 'mapped_by_text',
  message:
    'The data does not say which page ranks for which keyword, so each page is a guess from its words and figures, and the roadmap names only the sure ones. Connect Search Console, or import a position export, for a surer map, conflicts and communities.',
};

const byDemand = (a: Weighed, b: Weighed): number => b.demand - a.demand || b.own.length - a.own.length;

/** What to write, improve and merge. `pause` is awaited now and then, which lets the caller's timers run. */
export async function buildPlan(
  input: PlanInput,
  clustering: Clustering,
  pause?: (fraction: number) => Promise<void>,
): Promise<Plan> {
  const { keywords, pages: known } = input;
  const branded = new Set(keywords.filter(({ text }) => input.isBrand(text)));
  // Every page shows for the brand, which makes them neither rivals nor kin.
  const presence = pagePresence(keywords.filter((keyword) => !branded.has(keyword)));
  const findConflict = rankingConflicts(presence, known, input.retired);
  const search = indexPages(known, clustering.reading);
  const home = known.filter(({ url }) => pathOf(url) === '/').sort((a, b) => a.url.length - b.url.length)[0];

  const found = clustering.groups.map((group) => {
    const own = group.members.map((member) => keywords[member]!);
    const totals = totalsOf(own);
    return { ...group, own, totals, demand: demandOf(totals) };
  });
  const isStray = (row: number): number => Number(clustering.topics[row]!.isStray);
  const ranked = [...Map.groupBy(found, ({ topic }) => topic)]
    .map(([row, groups]) => ({
      row,
      own: groups.flatMap(({ own }) => own),
      demand: groups.reduce((sum, { demand }) => sum + demand, 0),
    }))
    .sort((a, b) => isStray(a.row) - isStray(b.row) || byDemand(a, b));
  const topicIds = new Map(ranked.map(({ row }, index) => [row, index + 1]));

  const guesses = await guessKeywordPages(keywords, known, branded, pause && ((fraction) => pause(fraction / 2)));
  const plannedKeywords = planKeywords(
    ranked.map(({ own }) => own),
    branded,
    guesses,
  );
  const unsure = new Set<number>();
  const groups: GroupWithKeywords[] = [];
  for (const { members, topic, own, totals } of found.sort(byDemand)) {
    if (groups.length % GROUPS_BETWEEN_PAUSES === 0) await pause?.((1 + groups.length / found.length) / 2);
    const pages = pageShares(own);
    const { terms } = clustering.reading.phrases[members[0]!]!;
    const isBrandAlone = terms.length === 1 && branded.has(own[0]!);
    const texts =
      isBrandAlone && home ? [{ url: home.url, coverage: 1, focus: 1, standing: 0, isRead: false }] : search(terms);
    const guess = guesses.get(own.find((keyword) => guesses.has(keyword))!);
    const { isSure, ...match } = matchPage({
      pages,
      guess,
      texts,
      position: totals.position,
      hasRankings: presence.size > 0,
    });
    const isBranded = own.some((keyword) => branded.has(keyword));
    // Like addresses are too little to call two pages rivals for a query that one of them is seen for.
    const claims = guess ? texts.filter(({ isRead }) => isRead) : texts;
    const conflict = isBranded ? null : pages.length > 0 ? findConflict(own, pages) : textConflict(claims);
    if (!isSure) unsure.add(groups.length + 1);
    const planned = own.map((keyword) => plannedKeywords.get(keyword)!);
    const facts = { ...totals, ...match, conflict, intent: mainIntent(planned) };
    const decision = decide(facts);
    groups.push({
      id: groups.length + 1,
      name: own[0]!.text,
      topicId: topicIds.get(topic)!,
      ...facts,
      url: conflict?.pages[0]!.url ?? match.url,
      confidence: conflict ? null : match.confidence,
      difficulty: weightedMean(own.map((keyword) => [keyword.difficulty, demandOf(keyword) || 1])),
      decision,
      estimatedClicks: decision === 'deprioritise' ? null : estimateClicks(own, input),
      pages: pages.slice(0, PAGES_SHOWN),
      keywords: planned,
    });
  }

  const drawn = ranked.slice(0, TOPICS_DRAWN).map(({ row, own, demand }) => ({ row, size: demand || own.length }));
  const circles = layOutTopics(drawn, clustering.topicVectors);
  const names = distinctNames(ranked.map(({ row }) => clustering.topics[row]!.name));
  const groupsByTopic = Map.groupBy(groups, ({ topicId }) => topicId);
  const topics = ranked.map(({ row, own }, index): PlannedTopic => {
    const members = groupsByTopic.get(index + 1)!;
    const mapped = { strong: 0, weak: 0, gap: 0 };
    for (const { mapping } of members) mapped[mapping]++;
    const pages = pageShares(own).slice(0, PAGES_SHOWN);
    return {
      id: index + 1,
      name: names[index]!,
      ...totalsOf(own),
      groupCount: members.length,
      mapped,
      pages,
      circle: circles[index] ?? null,
      isNameFixed: clustering.topics[row]!.isNameFixed,
    };
  });
  const notes = [...clustering.notes, ...(known.length === 0 ? [noPages] : presence.size === 0 ? [textOnly] : [])];
  const buying = new Set(buyingWords.split(' ').flatMap((word) => clustering.reading.read(word).terms));
  const subject = ({ id }: PlannedGroup): string => {
    const { terms, turn } = clustering.reading.phrases[found[id - 1]!.members[0]!]!;
    const own = terms.filter((term) => !buying.has(term));
    return own.length === 0 ? `group ${id}` : (turn > 0 ? own : own.sort()).join();
  };
  return {
    groups,
    topics,
    communities: findCommunities(presence),
    roadmap: buildRoadmap(groups, topics, subject, unsure),
    notes,
  };
}
