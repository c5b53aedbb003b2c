import { freeText, linkedText, plainText } from '../pure/marked-text';
import type { ReadPage, SiteGraph } from './site-graph';

/** In letters: about 200 words. A page with this much of its own to say is more than a list. */
const SUBSTANTIAL = 1000;
/** An excerpt is known by how it begins. */
const OPENING = 40;
const ARCHIVE_ADDRESS =
  /\/(tags?|tagged|labels?|categor(y|ies)|authors?|archives?|search)(\/|$)|\/page\/\d+$|\/(19|20)\d\d(\/\d\d?){0,2}$/i;
export const PAGINATION = /[?&](page|paged|offset|start)=\d/;

const lettersIn = (text: string): number => text.replace(/[^\p{L}]+/gu, '').length;
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));

/** The ordinals of the pages that only list others: tag, date and author archives, indexes and their later pages. */
export function findArchives(graph: SiteGraph, lines: Map<number, string[]>): Set<number> {
  const openingOf = (line: string): string => plainText(line).slice(0, OPENING);
  const holders = Map.groupBy(
    [...lines].flatMap(([ordinal, own]) => own.map((line) => ({ ordinal, opening: openingOf(line) }))),
    ({ opening }) => opening,
  );

  function weigh(page: ReadPage): { page: ReadPage; path: string; isList: boolean; isSlight: boolean } {
    const { facts, ordinal, contentLinks } = page;
    const linked = new Set(contentLinks.map((link) => graph.route(graph.pages[link]!).end?.ordinal));
    const [size, quoted] = [{ own: 0, borrowed: 0 }, new Set<number>()];
    for (const line of lines.get(ordinal)!) {
      const others = line.length > OPENING ? holders.get(openingOf(line))! : [];
      const origin = others.find((other) => other.ordinal !== ordinal && linked.has(other.ordinal));
      if (origin) quoted.add(origin.ordinal);
      size[origin ? 'borrowed' : 'own'] += lettersIn(freeText(line));
      size.borrowed += lettersIn(linkedText(line));
    }
    const { all = 0, linked: headlines = 0 } = facts.subheadings ?? {};
    const isSlight = size.own < SUBSTANTIAL;
    const hasHeadlines = headlines >= 2 && headlines >= all * 0.8;
    const hasOwnSubject = facts.schemaTypes.includes('Product') || (facts.isArticle && !hasHeadlines);
    // A post shares its opening with the archive that quotes it, but with that one alone.
    const isBorrowed = size.borrowed > size.own && (quoted.size !== 1 || size.borrowed < SUBSTANTIAL / 2);
    const isList =
      linked.size > 0 && !hasOwnSubject && (isBorrowed || (hasHeadlines && size.own < (headlines * SUBSTANTIAL) / 3));
    return { page, path: graph.identityOf(page.url), isList, isSlight: isSlight && !hasOwnSubject };
  }

  const archives = new Set<number>();
  for (const [folder, siblings] of Map.groupBy(graph.read.map(weigh), ({ path }) => folderOf(path))) {
    // One template draws a folder, so a tag with one post is an archive as its neighbours are.
    const lists = siblings.filter(({ isList }) => isList).length;
    const isOfLists = folder !== '' && lists >= 2 && lists >= siblings.length * 0.6;
    for (const { page, path, isList, isSlight } of siblings)
      if (isList || PAGINATION.test(page.url) || (isSlight && (isOfLists || ARCHIVE_ADDRESS.test(path))))
        archives.add(page.ordinal);
  }
  return archives;
}
