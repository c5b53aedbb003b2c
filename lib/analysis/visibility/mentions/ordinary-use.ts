import * as cues from './name-cues';
import type { Prose, Surroundings } from './prose';
import type { Occurrence } from './word-edges';

export interface Setting extends Surroundings {
  prose: Prose;
  isOrdinary: (word: string) => boolean;
  /** The same answer has the word in lower case. */
  isAlsoLowerCase: boolean;
}

const wordsIn = (text: string): string[] => text.match(/\p{L}[\p{L}']*/gu) ?? [];
const isCapitalised = (word: string): boolean => /^\p{Lu}/u.test(word);
const isShouted = (text: string): boolean => wordsIn(text).length > 2 && !/\p{Ll}/u.test(text) && /\p{Lu}/u.test(text);

/** In a title-case heading or label every word has a capital, so this one's proves nothing. */
function isInTitle({ found }: Occurrence, { before, after, lineBefore, isOrdinary }: Setting): boolean {
  const near = [before.split(/[:–—]/).at(-1)!, after.split(/[:–—]| - /)[0]!];
  const words = wordsIn(near.join(' ')).filter(
    (word) => !/^(?:an?|the|and|or|of|to|in|on|at|by|for|with|vs)$/.test(word),
  );
  if (words.length === 0 || !words.every(isCapitalised) || near.join('').includes(',')) return false;
  const isHeading = /^\s*#/.test(lineBefore) || words.length + wordsIn(found).length > 2;
  return words.every((word) => isOrdinary(word.toLowerCase())) || (isHeading && words.length > 2);
}

/** "Times Square", "the Mekong Delta". */
function endsLongerName({ before, isOrdinary }: Setting): boolean {
  const [, lead = '', word] = /(\S+ )?(\p{Lu}\p{Ll}+) $/u.exec(before) ?? [];
  return word !== undefined && /\p{L} $/u.test(lead) && (/^the $/i.test(lead) || isOrdinary(word.toLowerCase()));
}

/** Above 0 for a name. For where a capital is compulsory, so that grammar and subject matter must decide. */
function openingScore({ start, end }: Occurrence, setting: Setting): number {
  const { after, lineAfter, prose, isAlsoLowerCase } = setting;
  const subject =
    (cues.COMMERCE.test(lineAfter) ? 1.5 : 0) - (cues.THE_THING_ITSELF.test(after) ? 2 : 0) - (isAlsoLowerCase ? 2 : 0);
  if (cues.PRODUCT_VERB_NEXT.test(after)) return 2.5 + subject;
  if (/^'s\b/.test(after) || cues.PRODUCT_NOUN_NEXT.test(after)) return 2 + subject;
  if (/^(?:,| and| or| &|,? ?\/) ?\p{Lu}/u.test(after)) return 1 + subject;
  if (prose.emphasisEdges.has(start) && prose.emphasisEdges.has(end) && !cues.OBJECT_NEXT.test(after))
    return 1 + subject;
  if (/^,/.test(after))
    return /^, (?:an?|the|which|however|on the|by|for|though|meanwhile|founded)\b/.test(after) ? 1 + subject : -1;
  if (cues.OBJECT_NEXT.test(after) || cues.PLURAL_SUBJECT_NEXT.test(after) || /^-\p{Ll}/u.test(after)) return -1;
  const isSubject = cues.AUXILIARY_NEXT.test(after) || /^ (?:\p{Ll}+ly )?\p{Ll}+(?:[^su\P{L}]s|ed)\b/u.test(after);
  if (isSubject || !/^ \p{Ll}/u.test(after)) return 1 + subject;
  return /^ (?:for|if|and)\b/.test(after) ? subject - 0.5 : -1;
}

function isNameInTitle({ before, after, isAlsoLowerCase }: Setting): boolean {
  if (cues.PRODUCT_NOUN_NEXT.test(after) || cues.PRODUCT_VERB_NEXT.test(after) || /^'s\b/i.test(after)) return true;
  if (isAlsoLowerCase || cues.DETERMINER_BEFORE.test(before)) return false;
  const endsPhrase = /^(?:$|[?:.!]| (?:for|in|is|over|and|or|worth|right|good)\b)/i.test(after);
  return cues.AUXILIARY_NEXT.test(after) || (cues.CHOICE_BEFORE.test(before) && endsPhrase);
}

function isOrdinaryWordAsName(occurrence: Occurrence, setting: Setting): boolean {
  const { found, spelling } = occurrence;
  const { before, after, prose } = setting;
  const capitals = (text: string): number => wordsIn(text).filter(isCapitalised).length;
  if (!isCapitalised(found)) return !/\p{L}/u.test(before) && cues.PRODUCT_VERB_NEXT.test(after);
  if (capitals(found) < Math.min(capitals(spelling.written), wordsIn(found).length)) return false;
  if (prose.language !== 'english') return true;
  if (isInTitle(occurrence, setting))
    return isNameInTitle(setting) || (capitals(found) > 1 && !setting.isAlsoLowerCase);
  if (capitals(found) > 1) return true;
  if (/\p{L}[^:–—]*$/u.test(before)) return !endsLongerName(setting);
  return openingScore(occurrence, setting) > 0;
}

/** "HP" is a name where "hp", "500 HP" and a heading in capitals are not. */
function isInitialsAsName({ found, spelling }: Occurrence, { before, after, isOrdinary }: Setting): boolean {
  if (found !== spelling.written && found !== found.toUpperCase()) return false;
  if (/(?<![\d.,])(?!20\d\d)\d[\d,]* $/.test(before) && /\p{L}/u.test(before)) return false;
  return !(isOrdinary(found.toLowerCase()) && isShouted(before + found + after));
}

/** Whether a whole-word match names the brand, rather than being an ordinary word or part of another name. */
export function isUsedAsName(occurrence: Occurrence, setting: Setting): boolean {
  const { found, spelling } = occurrence;
  const { before, after, prose, isOrdinary } = setting;
  if (!/[\p{Lu}\p{Ll}]/u.test(found)) return !cues.CHINESE_THING_BEFORE.test(before);
  if (cues.PLACE_BEFORE.test(before) || cues.PLACE_NEXT.test(after)) return false;
  if (spelling.isShortForm && /^ \p{Lu}/u.test(after) && !cues.PRODUCT_NOUN_NEXT.test(after)) return false;

  const words = wordsIn(found.toLowerCase());
  const isCalendar = cues.CALENDAR_WORD.test(found);
  if (isCalendar && (cues.TIME_BEFORE.test(before) || cues.TIME_NEXT.test(after))) return false;
  const isWord = isCalendar || (words.length < 3 && !/[\d.+]/.test(found) && words.every(isOrdinary));
  if (found.length <= 2 || (isWord && spelling.written === spelling.written.toUpperCase() && found.length <= 4)) {
    if (!isInitialsAsName(occurrence, setting)) return false;
    if (found === found.toUpperCase()) return true;
  }
  if (prose.language === 'german' && cues.GERMAN_INDEFINITE_BEFORE.test(before) && !/^[ -]\p{Lu}/u.test(after))
    return false;
  if (isWord) return isOrdinaryWordAsName(occurrence, setting);
  if (/\p{Lu}/u.test(found) || !/\p{Lu}/u.test(spelling.written)) return true;

  // Only English has a dictionary here. Elsewhere, a short name in lower case is most likely a word.
  return !cues.DETERMINER_BEFORE.test(before) && (prose.language === 'english' || found.length > 6);
}
