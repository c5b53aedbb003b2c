import { literalPattern } from '@/lib/analysis/pattern-text';
import { compilePatterns } from '@/lib/analysis/patterns';
import { segmentsOf, titleCase, trafficOf, type PageTraffic, type ProposedCluster } from './traffic';

const MIN_WORD_PAGES = 2;
/** A word with more of the addresses or of the traffic than this is the site's whole subject. */
const MAX_WORD_SHARE = 0.5;
const MAX_WORD_TRAFFIC = 0.75;
const MIN_BRAND_LENGTH = 5;
const MAX_CANDIDATES = 40;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}\p{Script=Hangul}]/u;
const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

export function wordsOf(page: Pick<PageTraffic, 'spellings'>): Set<string> {
  const slug = (segmentsOf(page).at(-1) ?? '').replace(/\.[a-z]{2,5}$/, '');
  const words = slug
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .flatMap((part) => (UNSPACED.test(part) ? [...segmenter.segment(part)].map(({ segment }) => segment) : [part]));
  // Words in hiragana alone are nearly all particles and endings.
  return new Set(
    words.filter(
      (word) => word.length >= (UNSPACED.test(word) ? 2 : 3) && !/^[\p{N}\p{Script=Hiragana}]+$/u.test(word),
    ),
  );
}

/** `*word*` where that catches little else; otherwise the word between the separators that it really has. */
function patternsFor(word: string, own: PageTraffic[], all: PageTraffic[]): string[] {
  const loose = `*${literalPattern(word)}*`;
  const matchesLoosely = compilePatterns([loose]);
  if (UNSPACED.test(word) || all.filter(matchesLoosely).length <= own.length * 1.1) return [loose];
  const bounded = own.flatMap(({ spellings }) => {
    const [, before, after] =
      new RegExp(`([^\\p{L}\\p{N}])${word}($|[^\\p{L}\\p{N}])`, 'u').exec(spellings.at(-1)!) ?? [];
    return before ? [`*${literalPattern(before + word + after)}${after ? '*' : ''}`] : [];
  });
  return [...new Set(bounded)];
}

/** Clusters of pages whose addresses share a word, for sites without meaningful folders. */
export function wordClusters(pages: PageTraffic[], isStopWord: (word: string) => boolean): ProposedCluster[] {
  const pagesByWord = new Map<string, PageTraffic[]>();
  for (const page of pages) {
    for (const word of wordsOf(page)) {
      if (!pagesByWord.has(word)) pagesByWord.set(word, []);
      pagesByWord.get(word)!.push(page);
    }
  }
  const total = trafficOf(pages) || 1;
  // The geometric mean keeps the words of one busy page from crowding out real themes.
  const weight = (own: PageTraffic[]): number => Math.sqrt((trafficOf(own) / total + 0.01) * own.length);
  const isBrand = (word: string): boolean => word.length >= MIN_BRAND_LENGTH && Boolean(pages[0]?.host.includes(word));
  return [...pagesByWord]
    .filter(([word, own]) => !isBrand(word) && trafficOf(own) <= total * MAX_WORD_TRAFFIC)
    .filter(
      ([word, own]) =>
        own.length >= MIN_WORD_PAGES && own.length <= pages.length * MAX_WORD_SHARE && !isStopWord(word.toLowerCase()),
    )
    .sort(([, a], [, b]) => weight(b) - weight(a))
    .slice(0, MAX_CANDIDATES)
    .map(([word, own]) => ({
      name: titleCase(word),
      patterns: patternsFor(word, own, pages),
      reason: `Pages with “${word}” in their address.`,
    }));
}
