import { quoteExpression } from '@/lib/analysis/expressions';
import { literalPattern } from '@/lib/analysis/pattern-text';
import { patternIn, type Candidate, type Place, type Weigher } from './candidate';
import { isWord, tokensOf, UNSPACED } from './slug-words';
import { titleCase, type PageTraffic } from './traffic';

const MIN_PAGES = 2;
/** A word with more of the site than this, or in more of the addresses searched, is their whole subject. */
const MAX_SHARE = 0.5;
const MAX_CANDIDATES = 40;
/** The busiest pages show the themes, and splitting Japanese into words is slow. */
const PAGES_READ = 5000;
const MAX_GLOBS = 2;
const MAX_NAME_WORDS = 4;
/** A name takes in the next word where this many of its pages have it there. */
const PHRASE_SHARE = 0.8;

interface Worded extends PageTraffic {
  /** The path after the place's prefix. */
  rest: string;
  tokens: string[];
}

/** Short codes such as `b2` name things. In Japanese, a word that ends in hiragana is a verb or an adjective. */
function canBeTheme(token: string): boolean {
  return (isWord(token) || /^[a-z]\d$/i.test(token)) && !/\p{Script=Hiragana}$/u.test(token);
}

/** Each word's pages. A plural counts as its singular where that is used too. */
function pagesByWord(pages: Worded[]): Map<string, Worded[]> {
  const all = new Set(pages.flatMap(({ tokens }) => tokens.map((token) => token.toLowerCase())));
  const singular = (word: string): string =>
    [word.replace(/s$/, ''), word.replace(/es$/, '')].find((one) => one !== word && isWord(one) && all.has(one)) ??
    word;
  const found = new Map<string, Worded[]>();
  for (const page of pages) {
    for (const word of new Set(page.tokens.filter(canBeTheme).map((token) => singular(token.toLowerCase())))) {
      if (!found.has(word)) found.set(word, []);
      found.get(word)!.push(page);
    }
  }
  return found;
}

const isFormOf = (word: string, token: string): boolean =>
  [word, `${word}s`, `${word}es`].includes(token.toLowerCase());

/** Long addresses get cut mid-word. Without spaces, a pattern for the stump would take in the whole word's pages. */
function isFragment(word: string, own: Worded[], all: Worded[]): boolean {
  return UNSPACED.test(word) && all.filter(({ rest }) => rest.includes(word)).length > own.length * 2;
}

/** `*word*` where that catches little else; otherwise the word between the separators that it really has. */
function patternsFor(word: string, own: Worded[], all: Worded[], place: Place): string[] {
  const forms = [...new Set(own.flatMap(({ tokens }) => tokens.filter((token) => isFormOf(word, token))))];
  const stems = [...new Set(forms.map((form) => form.slice(0, word.length)))];
  const anywhere = (text: string): string => (place.host || place.prefix !== '/' ? patternIn(place, text) : text);
  const caught = all.filter(({ rest }) => stems.some((stem) => rest.includes(stem)));
  if (UNSPACED.test(word) || caught.length <= own.length * 1.1)
    return stems.map((stem) => anywhere(`*${literalPattern(stem)}*`));

  const bounded = new RegExp(`(^|[^\\p{L}\\p{N}])(${forms.join('|')})($|[^\\p{L}\\p{N}])`, 'u');
  const globs = own.flatMap(({ rest }) => {
    const [text, before, , after] = bounded.exec(rest) ?? [];
    if (!text) return [];
    const literal = literalPattern(text) + (after ? '*' : '');
    return before ? anywhere(`*${literal}`) : patternIn(place, literal);
  });
  // An expression cannot name a host, and `\b` knows only ASCII letters, of which `_` is one.
  const suitsExpression = !place.host && own.every(({ rest }) => /^[ -^`-~]*$/.test(rest));
  if (new Set(globs).size <= MAX_GLOBS || !suitsExpression) return [...new Set(globs)];
  const start = place.prefix === '/' ? '' : `^${quoteExpression(place.prefix)}.*`;
  return [`re:${start}\\b${forms.length > 1 ? `(${forms.join('|')})` : forms[0]}\\b`];
}

/** The word with the neighbours that it nearly always has: "ice cream", not "cream". */
function phraseAround(word: string, own: Worded[], isFiller: (word: string) => boolean): string {
  const places = own.map(({ tokens }) => ({ tokens, at: tokens.findIndex((token) => isFormOf(word, token)) }));
  const usualAt = (offset: number): [token: string, share: number] => {
    const seen = [...Map.groupBy(places, ({ tokens, at }) => tokens[at + offset]?.toLowerCase() ?? '')];
    const [token, having] = seen.reduce((most, next) => (next[1].length > most[1].length ? next : most));
    return [token, having.length / places.length];
  };
  const phrase = [usualAt(0)[0]];
  const room = (MAX_NAME_WORDS - 1) / 2;
  for (const direction of [-1, 1]) {
    const added: string[] = [];
    while (added.length < room) {
      const [token, share] = usualAt(direction * (added.length + 1));
      if (!token || share < PHRASE_SHARE || /^\d+$/.test(token)) break;
      added.push(token);
    }
    while (added.length > 0 && (!canBeTheme(added.at(-1)!) || isFiller(added.at(-1)!))) added.pop();
    if (direction < 0) phrase.unshift(...added.reverse());
    else phrase.push(...added);
  }
  return phrase.join(UNSPACED.test(word) ? '' : ' ');
}

/** Groups of a place's pages whose addresses share a word. `pages` are busiest first. */
export function themeCandidates(
  place: Place & { pages: PageTraffic[] },
  weigh: Weigher,
  isFiller: (word: string) => boolean,
): Candidate[] {
  const pages = place.pages.slice(0, PAGES_READ).map((page): Worded => {
    const rest = page.spellings.at(-1)!.slice(place.prefix.length);
    return { ...page, rest, tokens: tokensOf(rest) };
  });
  return [...pagesByWord(pages)]
    .filter(([word, own]) => own.length >= MIN_PAGES && own.length <= pages.length * MAX_SHARE && !isFiller(word))
    .map(([word, own]) => ({ word, own, weight: weigh(own) }))
    .filter(({ weight }) => weight <= MAX_SHARE)
    .sort((a, b) => b.weight * Math.sqrt(b.own.length) - a.weight * Math.sqrt(a.own.length))
    .slice(0, MAX_CANDIDATES)
    .filter(({ word, own }) => !isFragment(word, own, pages))
    .map(({ word, own }) => ({
      kind: 'word',
      name: titleCase(phraseAround(word, own, isFiller)),
      patterns: patternsFor(word, own, pages, place),
      reason: `Pages${place.prefix === '/' ? '' : ` in ${place.prefix}`} with “${word}” in their address.`,
    }));
}
