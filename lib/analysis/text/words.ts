/** The user's own rules for reading keywords. */
export interface Dictionary {
  /** Dropped, beside the language's own. */
  stopWords: string[];
  /** Never dropped, stemmed or split. */
  protectedTerms: string[];
  replacements: { from: string; to: string }[];
}

export const emptyDictionary: Dictionary = { stopWords: [], protectedTerms: [], replacements: [] };

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const NOT_ASCII = /[^\0-\x7f]/;
// Dots inside a word, and the signs of c++ and c#, belong to it.
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:\.[\p{L}\p{N}]+)*(?:\+\+|#)?/gu;
const ASCII_WORD = /[a-z\d]+(?:\.[a-z\d]+)*(?:\+\+|#)?/g;
// In Indic scripts, Thai and kana a mark makes another letter, so only these scripts lose theirs.
const ACCENTED = /([\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}е])\p{M}+/gu;
// Left as letters, so that lengths and n-grams mean what they do in other alphabets.
const HANGUL = /[가-힣]+/g;
const PLAIN: Record<string, string> = { ß: 'ss', ł: 'l', ø: 'o', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe', ς: 'σ', '’': "'" };

export function isUnspaced(text: string): boolean {
  return UNSPACED.test(text);
}

/** Without case, accents or width. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTED, '$1')
    .replace(/[ßłøđıæœς’]/g, (letter) => PLAIN[letter]!)
    .normalize('NFC')
    .replace(HANGUL, (syllables) => syllables.normalize('NFD'));
}

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

function segment(run: string): string[] {
  return isUnspaced(run) ? Array.from(segmenter.segment(run), (part) => part.segment) : [run];
}

export function splitWords(text: string): string[] {
  let folded = fold(text);
  if (folded.includes("'")) folded = folded.replace(/n't\b/g, ' not').replace(/'s\b/g, 's');
  return NOT_ASCII.test(folded) ? (folded.match(WORD) ?? []).flatMap(segment) : (folded.match(ASCII_WORD) ?? []);
}

/** Applies replacements and makes one word of each protected phrase. The longest match wins. */
export function dictionaryRewriter({ protectedTerms, replacements }: Dictionary): (words: string[]) => string[] {
  const protect = (term: string): string[] => [splitWords(term).join(' ')];
  const kept = new Set(protectedTerms.flatMap(protect));
  const rules = [
    ...replacements.map(({ from, to }) => ({
      from: splitWords(from),
      to: kept.has(protect(to)[0]!) ? protect(to) : splitWords(to),
    })),
    ...protectedTerms.map((term) => ({ from: splitWords(term), to: protect(term) })),
  ].sort((a, b) => b.from.length - a.from.length);
  if (rules.length === 0) return (words) => words;

  const byFirstWord = Map.groupBy(rules, ({ from }) => from[0]);
  return (words) => {
    const rewritten: string[] = [];
    for (let at = 0; at < words.length;) {
      const rule = byFirstWord.get(words[at])?.find(({ from }) => from.every((word, i) => words[at + i] === word));
      rewritten.push(...(rule?.to ?? [words[at]!]));
      at += rule?.from.length ?? 1;
    }
    return rewritten;
  };
}
