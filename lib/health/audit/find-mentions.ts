import { setImmediate as yieldToTimers } from 'node:timers/promises';
import type { CrawledPage } from '../crawl/types';
import type { PhraseReader } from '../pure/find-phrases';
import { sentencesOf } from '../pure/marked-text';
import type { Standings } from './standings';

export interface Mention<Page> {
  page: Page;
  /** The words as the sentence has them. */
  anchor: string;
  /** The sentence, or of a long one the part around the anchor. */
  context: string;
}

/** A sentence on this many pages of one version is part of the template. */
const BOILERPLATE_FROM = 4;
/** Less than this beside the phrase is a label, and no sentence. */
const REST_OF_SENTENCE = 8;
const AROUND = 140;

function contextOf(text: string, start: number, end: number): string {
  const before =
    start > AROUND ? `…${text.slice(start - AROUND, start).replace(/^\S{0,30} /, '')}` : text.slice(0, start);
  const after =
    text.length - end > AROUND ? `${text.slice(end, end + AROUND).replace(/ \S{0,30}$/, '')}…` : text.slice(end);
  return (before + text.slice(start, end) + after).trim().toWellFormed();
}

/** For each phrase, the first sentence of each page that has it outside links, headings, code and longer names. */
export async function findMentions<Page extends Pick<CrawledPage, 'ordinal' | 'prose'>>(
  pages: Page[],
  phrases: string[],
  reader: PhraseReader,
  standings: Standings,
): Promise<Mention<Page>[][]> {
  const find = reader.finderOf(phrases);
  const found: (Mention<Page> & { phrase: number; sentence: string })[] = [];
  for (const [index, page] of pages.entries()) {
    if (index % 50 === 0) await yieldToTimers();
    const { version, languageFolder } = standings[page.ordinal]!;
    for (const { text, free } of sentencesOf(page.prose))
      for (const { phrase, start, end } of find(free)) {
        if (free.replace(/\P{L}/gu, '').length - (end - start) < REST_OF_SENTENCE) continue;
        if (/\w[-_/]$/.test(free.slice(Math.max(0, start - 2), start)) || /^[-_/]\w/.test(free.slice(end))) continue;
        const sentence = `${languageFolder} ${version} ${text.trim()}`;
        found.push({ page, phrase, sentence, anchor: text.slice(start, end), context: contextOf(text, start, end) });
      }
  }
  const bySentence = [...Map.groupBy(found, ({ sentence }) => sentence).values()];
  const own = bySentence.filter((uses) => new Set(uses.map(({ page }) => page)).size < BOILERPLATE_FROM).flat();
  const byPhrase = Map.groupBy(own, ({ phrase }) => phrase);
  return phrases.map((_, phrase) =>
    [...Map.groupBy(byPhrase.get(phrase) ?? [], ({ page }) => page).values()].map(([first]) => first!),
  );
}
