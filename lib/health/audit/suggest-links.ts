import { setImmediate as yieldToTimers } from 'node:timers/promises';
import { readPhrases } from '@/lib/analysis/text/read-phrases';
import { emptyDictionary } from '@/lib/analysis/text/words';
import { languageFinder } from '@/lib/analysis/text/languages';
import { slugWords, subjectOf, withoutSharedNames } from '../page/subject';
import { clip } from '../page/text';
import type { SiteGraph } from './site-graph';

export interface LinkSuggestion {
  from: string;
  to: string;
  /** What the target is about, as words for the link. */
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
/** Of a long subject, its rarest words must be there. */
const TERMS_NEEDED = 3;
/** A sentence on this many pages is part of the template. */
const BOILERPLATE_FROM = 4;

/** Finds pages with few links, and sentences on other pages that speak of their subject without linking to them. */
export async function suggestLinks(
  graph: SiteGraph,
  trafficOf: (url: string) => number | null,
): Promise<LinkSuggestion[]> {
  const pages = withoutSharedNames(
    graph.read
      .filter((page) => graph.isIndexable(page))
      .map((page) => ({ ...page, title: page.facts.title, h1: page.facts.h1s[0], path: graph.identityOf(page.url) })),
  );
  const { read } = readPhrases(pages.map(subjectOf), languageFinder(), emptyDictionary);
  const ends = graph.pages.map((page) => graph.route(page).end?.ordinal);
  const inbound = Map.groupBy(
    pages.flatMap(({ contentLinks }) => contentLinks.map((link) => ends[link])),
    (end) => end,
  );

  const sentences = Map.groupBy(
    pages.flatMap((page) =>
      page.prose
        .split(/\n|(?<=[.!?])\s|(?<=[。！？])/)
        .flatMap((text) => (text.length > 30 && !page.facts.h1s.includes(text) ? { text, page } : [])),
    ),
    ({ text }) => text,
  );
  const uses = [...sentences.values()].filter(({ length }) => length < BOILERPLATE_FROM).flat();
  const usesByTerm = new Map<number, number[]>();
  for (const [index, { text }] of uses.entries()) {
    if (index % 2000 === 0) await yieldToTimers();
    for (const term of read(text).terms) (usesByTerm.get(term) ?? usesByTerm.set(term, []).get(term)!).push(index);
  }

  function mentionsOf(subject: string): typeof uses {
    const holders = read(subject)
      .terms.map((term) => usesByTerm.get(term) ?? [])
      .sort((a, b) => a.length - b.length);
    if (holders.length < 2) return [];
    const [rarest, ...others] = holders.slice(0, TERMS_NEEDED);
    const sets = rarest!.length > 0 ? others.map((indexes) => new Set(indexes)) : [];
    return rarest!.filter((index) => sets.every((set) => set.has(index))).map((index) => uses[index]!);
  }

  const traffic = new Map(pages.map((page) => [page, trafficOf(page.url) ?? 0]));
  const linksTo = ({ ordinal }: { ordinal: number }): number => inbound.get(ordinal)?.length ?? 0;
  const targets = pages
    .filter((page) => page.path !== '/' && linksTo(page) < WELL_LINKED)
    .sort((a, b) => traffic.get(b)! - traffic.get(a)! || linksTo(a) - linksTo(b));
  const suggestions: LinkSuggestion[] = [];
  const given = new Map<string, number>();
  for (const target of targets) {
    if (suggestions.length >= MAX_SUGGESTIONS) break;
    await yieldToTimers();
    const anchor = subjectOf(target);
    const mentions = Map.groupBy([...mentionsOf(anchor), ...mentionsOf(slugWords(target.path))], ({ page }) => page);
    const sources = [...mentions.keys()]
      .filter(
        ({ url, path, links }) =>
          path !== target.path &&
          (given.get(url) ?? 0) < PER_SOURCE &&
          !links.some((link) => ends[link] === target.ordinal),
      )
      .sort((a, b) => traffic.get(b)! - traffic.get(a)!);
    for (const source of sources.slice(0, PER_TARGET)) {
      given.set(source.url, (given.get(source.url) ?? 0) + 1);
      suggestions.push({
        from: source.url,
        to: target.url,
        anchor,
        context: clip(mentions.get(source)![0]!.text, 300),
        linksToday: linksTo(target),
      });
    }
  }
  return suggestions.slice(0, MAX_SUGGESTIONS);
}
