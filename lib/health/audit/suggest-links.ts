import { slugWords, subjectOf, withoutSharedNames } from '../page/subject';
import { phraseReader, type PhraseReader } from '../pure/find-phrases';
import { anchorPhrases } from './anchor-phrases';
import { findMentions, type Mention } from './find-mentions';
import type { ReadPage, SiteGraph, TrafficOf } from './site-graph';
import { mayLink, type Standing, type Standings } from './standings';

export interface LinkSuggestion {
  from: string;
  to: string;
  /** The words to link, as they stand in `context`. */
  anchor: string;
  /** The sentence on `from` that speaks of it. */
  context: string;
  /** How many pages link to the target from their text today. */
  linksToday: number;
}

const WELL_LINKED = 5;
const PER_TARGET = 3;
const PER_SOURCE = 5;
const MAX_SUGGESTIONS = 200;
/** A list that gets this many visits, and no fewer than the site's middling page, ranks as a shop's category does. */
const LIST_TRAFFIC = 10;
/** A phrase on more pages than this is the site's vocabulary, and names no page. */
const COMMON = { pages: 15, share: 0.2 };

type Candidate = ReadPage & { path: string; standing: Standing; traffic: number };

/** The phrases that name one page of an edition and no other. A page's whole subject outranks a part of another's. */
function namesOf(pages: Candidate[], reader: PhraseReader): { text: string; target: Candidate }[] {
  const subjects = withoutSharedNames(pages.map(({ facts, path }) => ({ title: facts.title, h1: facts.h1s[0], path })));
  const claims = pages.flatMap((target, index) => {
    const subject = subjectOf(subjects[index]!);
    const spoken = reader.keyOf(`${subject} ${target.facts.title}`).split(' ');
    // An address such as /page-two says what the page is about only in words that the page uses too.
    const fromSlug = anchorPhrases(slugWords(target.path), reader).filter(
      ({ text, isWhole }) =>
        isWhole &&
        reader
          .keyOf(text)
          .split(' ')
          .every((term) => spoken.includes(term)),
    );
    return [...anchorPhrases(subject, reader), ...fromSlug].map((phrase) => ({ ...phrase, target }));
  });
  return [...Map.groupBy(claims, ({ text }) => reader.keyOf(text)).values()].flatMap((rivals) => {
    const best = rivals.some(({ isWhole }) => isWhole) ? rivals.filter(({ isWhole }) => isWhole) : rivals;
    return best.every(({ target }) => target.path === best[0]!.target.path) ? best[0]! : [];
  });
}

/** The sentences that name each page, the longest anchor first. */
async function mentionsOf(
  targets: Candidate[],
  pages: Candidate[],
  standings: Standings,
): Promise<Map<Candidate, Mention<Candidate>[]>> {
  const found = new Map<Candidate, Mention<Candidate>[]>();
  const editionOf = ({ standing: { language, languageFolder, age, version } }: Candidate): string =>
    `${language?.split('-')[0]} ${languageFolder} ${age === 'current' || version}`;
  for (const own of Map.groupBy(targets, editionOf).values()) {
    const reader = phraseReader(own[0]!.standing.language);
    const names = namesOf(own, reader).sort((a, b) => b.text.length - a.text.length);
    const kinds = [...new Map(own.map(({ standing }) => [standing.language, standing])).values()];
    const sources = pages.filter(({ standing }) => kinds.some((kind) => mayLink(standing, kind)));
    const phrases = names.map(({ text }) => text);
    for (const [index, mentions] of (await findMentions(sources, phrases, reader, standings)).entries()) {
      const { target } = names[index]!;
      if (mentions.length <= Math.max(COMMON.pages, sources.length * COMMON.share))
        found.set(target, [...(found.get(target) ?? []), ...mentions]);
    }
  }
  return found;
}

/** Finds pages that are worth ranking and have few links, and sentences that name them without linking to them. */
export async function suggestLinks(
  graph: SiteGraph,
  standings: Standings,
  trafficOf: TrafficOf,
): Promise<LinkSuggestion[]> {
  const pages = graph.distinct
    .map((page): Candidate => {
      const { url, ordinal } = page;
      return { ...page, path: graph.identityOf(url), standing: standings[ordinal]!, traffic: trafficOf(url) ?? 0 };
    })
    .filter(({ standing }) => standing.isIndexable && standing.age !== 'old');
  const visits = pages.flatMap(({ traffic }) => traffic || []).sort((a, b) => a - b);
  const listTraffic = Math.max(LIST_TRAFFIC, visits[visits.length >> 1] ?? 0);
  const worthy = pages.filter(({ standing, traffic }) => !standing.isArchive || traffic >= listTraffic);
  const mentions = await mentionsOf(worthy, pages, standings);

  const ends = graph.pages.map((page) => graph.destinationOf(page)?.ordinal);
  const inbound = Map.groupBy(
    pages.flatMap(({ contentLinks }) => [...new Set(contentLinks.map((link) => ends[link]))]),
    (end) => end,
  );
  const linksTo = ({ ordinal }: Candidate): number => inbound.get(ordinal)?.length ?? 0;
  const targets = worthy
    .filter((page) => page.path !== '/' && linksTo(page) < WELL_LINKED)
    .sort((a, b) => b.traffic - a.traffic || linksTo(a) - linksTo(b));
  const suggestions: LinkSuggestion[] = [];
  const given = Object.fromEntries(pages.map(({ url }) => [url, [] as string[]]));
  for (const target of targets) {
    const twins = new Set(target.facts.alternates?.map(({ url }) => url));
    const isOpen = ({ page, anchor }: Mention<Candidate>): boolean =>
      page.path !== target.path &&
      !twins.has(page.url) &&
      mayLink(page.standing, target.standing) &&
      !page.links.some((link) => ends[link] === target.ordinal) &&
      given[page.url]!.length < PER_SOURCE &&
      !given[page.url]!.some((taken) => taken.includes(anchor) || anchor.includes(taken));
    const best = [...Map.groupBy((mentions.get(target) ?? []).filter(isOpen), ({ page }) => page).values()]
      .map(([longest]) => longest!)
      .sort((a, b) => b.page.traffic - a.page.traffic);
    for (const { page, anchor, context } of best.slice(0, PER_TARGET)) {
      given[page.url]!.push(anchor);
      suggestions.push({ from: page.url, to: target.url, anchor, context, linksToday: linksTo(target) });
    }
  }
  return suggestions.slice(0, MAX_SUGGESTIONS);
}
