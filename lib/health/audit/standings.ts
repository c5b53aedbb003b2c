import { setImmediate as yieldToTimers } from 'node:timers/promises';
import { isSameLanguage } from '../pure/language-tags';
import { plainText } from '../pure/marked-text';
import { shinglesOf } from '../pure/similar-texts';
import { clickDepths } from './click-depths';
import { findArchives } from './find-archives';
import { findEditions, type Edition } from './find-editions';
import { ownLines } from './own-text';
import type { SiteGraph, TrafficOf } from './site-graph';

/** What only the whole crawl can say of a page. */
export interface Standing extends Edition {
  /** False too for a page's second spelling. */
  isIndexable: boolean;
  /** It only lists other pages. */
  isArchive: boolean;
  /** The fewest links from the first page. Null where none leads to it, or the crawl saw too little to tell. */
  clickDepth: number | null;
  /** The ordinals of the addresses that count for it: its own, and those that redirect to it or name it as canonical. */
  addresses: number[];
}

/** By ordinal, for each page that was read. */
export type Standings = Record<number, Standing>;

export interface Survey {
  standings: Standings;
  /** Of each page's own text. */
  shingles: Map<number, Uint32Array>;
}

export async function surveySite(graph: SiteGraph, trafficOf: TrafficOf): Promise<Survey> {
  const lines = ownLines(graph.read);
  const shingles = new Map<number, Uint32Array>();
  for (const [ordinal, own] of lines) {
    if (shingles.size % 100 === 0) await yieldToTimers();
    shingles.set(ordinal, shinglesOf(plainText(own.join('\n'))));
  }
  const editions = findEditions(graph, shingles, trafficOf);
  await yieldToTimers();
  const [archives, depths] = [findArchives(graph, lines), clickDepths(graph)];
  const leadingTo = Map.groupBy(graph.pages, (page) => graph.destinationOf(page)?.ordinal);
  const standings = graph.read.map((page): [number, Standing] => [
    page.ordinal,
    {
      ...editions.get(page.ordinal)!,
      isIndexable: graph.isIndexable(page) && leadingTo.has(page.ordinal),
      isArchive: archives.has(page.ordinal),
      clickDepth: depths.get(page.ordinal) ?? null,
      addresses: (leadingTo.get(page.ordinal) ?? [page]).map(({ ordinal }) => ordinal),
    },
  ]);
  return { standings: Object.fromEntries(standings), shingles };
}

/** Whether a link from one page to another keeps the reader in their language and version, and is worth writing. */
export function mayLink(from: Standing, to: Standing): boolean {
  const isSameVersion = from.version === to.version || (from.age === 'current' && to.age === 'current');
  return (
    from.isIndexable &&
    !from.isArchive &&
    isSameVersion &&
    from.languageFolder === to.languageFolder &&
    isSameLanguage(from.language, to.language)
  );
}
