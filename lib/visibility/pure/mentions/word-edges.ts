import type { LanguageGroup } from './language';
import { cue, type Prose, type Span } from './prose';
import type { Spelling } from './spellings';

/** A place where a brand's spelling stands as a whole word. The span includes any ending. */
export interface Occurrence extends Span {
  spelling: Spelling;
  /** As the answer has it, without the ending. */
  found: string;
}

const HAN = /\p{sc=Han}/u;
const KATAKANA = /[\p{sc=Katakana}ー]/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const KATAKANA_TRADE = /^(?:グループ|ジャパン|ストア|ショップ|アプリ|ホールディングス|プロ|プラス)/;
const HANGUL = /\p{sc=Hangul}/u;
const CYRILLIC = /\p{sc=Cyrillic}/u;
// A word in another script ends where the script does: Korean particles and Arabic prefixes touch Latin names.
const WESTERN = '[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\p{N}_]';
const touching = (letters: string): [RegExp, RegExp] => [
  new RegExp(`${letters}*$`, 'u'),
  new RegExp(`^${letters}*`, 'u'),
];
const [western, anyLetters] = [touching(WESTERN), touching('[\\p{L}\\p{M}]')];
const IS_WESTERN = new RegExp(WESTERN, 'u');

const oneOf = (endings: string): RegExp => cue(`^(?:${endings.trim().split(/\s+/).join('|')})$`, 'u');
const latinEndings: Record<LanguageGroup, RegExp | null> = {
  english: oneOf('s'),
  german: oneOf('s'),
  nordic: oneOf('s'),
  romance: null,
  slavic: oneOf('a u e y i o em om ie owi ovi ou ě ą ę oj ův'),
  finnic: oneOf('i?(?:n|a|ta|ssa|sta|lla|lta|lle|ksi|na|st|ga|le|lt|l|s)(?:kin)? iin h?[aeiou]n'),
  hungarian: oneOf('[aeo]?[tn] b[ae]n? n[ae][kl] r[aeo]l? [bt]ol h[oe]z \\p{L}[ae]l ert ig'),
  other: null,
};
const CYRILLIC_ENDINGS = oneOf('а я у ю е ы и і ом ем ой ей ою ові ов ам ами ах ого ому ым');
const KOREAN_PARTICLES = oneOf(
  `(?:은|는|이|가|을|를|의|에|에서|에게|와|과|도|만|으?로|이?나|이?랑|부터|까지|보다|처럼|하고|이?라는|이?라고|이?란|입니다|이?며|이?고|이?다|예요|이에요|였다|인|사|앱|측|전자|그룹|증권|뱅크|페이|톡|코리아){1,3}`,
);
const SEMITIC_PREFIXES = oneOf('[وف]?[بلك]? [וש]?[בלמהכ]?');
/** These attach case endings as separate syllables, too many to list. */
const AGGLUTINATING = /[\p{sc=Bengali}\p{sc=Tamil}\p{sc=Telugu}\p{sc=Kannada}\p{sc=Malayalam}\p{sc=Georgian}]/u;

const MIN_DECLINED_LENGTH = 4;
const REACH = 24;
const segmenter = new Intl.Segmenter('zh', { granularity: 'word' });

/** Without spaces, a long name is its own evidence; a short one must not cut a dictionary word. */
function standsApart(before: string, found: string, after: string): boolean {
  const [left, right] = [before.at(-1) ?? '', after[0] ?? ''];
  if (/[\p{M}ー]/u.test(right)) return false;
  const words = segmenter.segment(before + found + after);
  const isEdge = (offset: number): boolean => (words.containing(offset)?.index ?? offset) === offset;
  const [startsWord, endsWord] = [isEdge(before.length), isEdge(before.length + found.length)];
  if (KATAKANA.test(found)) {
    const isLong = found.length > 2;
    return (
      (!KATAKANA.test(left) || (isLong && startsWord)) &&
      (!KATAKANA.test(right) || (isLong && (endsWord || KATAKANA_TRADE.test(after))))
    );
  }
  return found.length > (HAN.test(found) ? 2 : 4) || (startsWord && endsWord);
}

function takesEnding(found: string, ending: string, language: LanguageGroup): boolean {
  if (HANGUL.test(found)) return KOREAN_PARTICLES.test(ending);
  if (found.length < MIN_DECLINED_LENGTH - 1) return false;
  if (CYRILLIC.test(found)) return CYRILLIC_ENDINGS.test(ending) && /^\p{Lu}/u.test(found);
  if (found.length < MIN_DECLINED_LENGTH) return false;
  return AGGLUTINATING.test(found) || (/\p{Lu}/u.test(found) && Boolean(latinEndings[language]?.test(ending)));
}

/** The ending that follows a match, which may be empty. Null where the match is part of another word. */
function endingAt({ text, language }: Prose, start: number, found: string): string | null {
  const end = start + found.length;
  const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
  const [first, last] = [found[0]!, found.at(-1)!];
  const prefix = UNSPACED.test(first) ? '' : (IS_WESTERN.test(first) ? western : anyLetters)[0].exec(before)![0];
  if (prefix && !(found.length > 2 && SEMITIC_PREFIXES.test(prefix))) return null;
  if (UNSPACED.test(found) && !standsApart(before, found, after)) return null;
  if (UNSPACED.test(last)) return '';
  const ending = (/[\p{L}\p{M}]/u.test(last) && !IS_WESTERN.test(last) ? anyLetters : western)[1].exec(after)![0];
  return !ending || takesEnding(found, ending, language) ? ending : null;
}

export function findOccurrences(prose: Prose, spelling: Spelling): Occurrence[] {
  const matches = (pattern: RegExp, needsEnding: boolean): Occurrence[] =>
    [...prose.text.matchAll(pattern)].flatMap(({ 0: found, index: start }) => {
      const ending = endingAt(prose, start, found);
      if (ending === null || (needsEnding && !ending)) return [];
      return { spelling, found, start, end: start + found.length + ending.length };
    });
  const declines = prose.language === 'slavic' || CYRILLIC.test(spelling.written);
  return [...matches(spelling.pattern, false), ...(declines && spelling.stem ? matches(spelling.stem, true) : [])];
}
