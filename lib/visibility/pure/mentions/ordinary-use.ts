import * as cues from './name-cues';
import type { Prose, Surroundings } from './prose';
import type { Occurrence } from './word-edges';

export interface Setting extends Surroundings {
  prose: Prose;
  isOrdinary: (word: string) => boolean;
  /** Where the same answer has the word in lower case. */
  lowerCaseUses: Surroundings[];
}

const NEARBY = 200;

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

/** "Times Square", "the Mekong Delta", "Coca-Cola". */
function endsLongerName({ found }: Occurrence, { before, isOrdinary }: Setting): boolean {
  const [, lead = '', word] = /(\S+ )?(\p{Lu}\p{Ll}+) $/u.exec(before) ?? [];
  return (
    word !== undefined &&
    /\p{L} $/u.test(lead) &&
    (/^the $/i.test(lead) || cues.PLACE_WORD.test(found) || isOrdinary(word.toLowerCase()))
  );
}

/** Above 0 where the talk is of products, below where it is of the thing that the word ordinarily means. */
function subjectMatter({ start, end }: Occurrence, { prose, before, after, lowerCaseUses }: Setting): number {
  const nearby = prose.text.slice(Math.max(0, start - NEARBY), end + NEARBY);
  const weigh = (pattern: RegExp): number => (pattern.test(before + after) ? 2 : pattern.test(nearby) ? 1.25 : 0);
  // A noun that takes an article elsewhere could not stand bare here, unless as a name.
  const isUsedBare = lowerCaseUses.some((use) => !cues.DETERMINER_BEFORE.test(use.before));
  const elsewhere = isUsedBare ? 2 : lowerCaseUses.length > 0 ? 0.75 : 0;
  return 0.75 * weigh(cues.COMMERCE) - weigh(cues.THE_THING_ITSELF) - elsewhere;
}

/** Whether the next word is a verb with the name as its subject. The dictionary knows "uses" by having "using". */
function isSubject({ after, isOrdinary }: Setting): boolean {
  if (cues.AUXILIARY_NEXT.test(after)) return true;
  const [, stem, ending] = /^ (?:\p{Ll}+ly )?(\p{Ll}+?)(ies|e?s|ed)\b/u.exec(after) ?? [];
  if (!stem || cues.PLURAL_SUBJECT_NEXT.test(after)) return false;
  const forms = ending === 'ies' ? [`${stem}ying`] : [`${stem}ing`, `${stem}${stem.at(-1)}ing`, `${stem}eing`];
  return forms.some(isOrdinary);
}

/** Above 0 for a name. For where a capital is compulsory, so that grammar must decide. */
function grammarScore({ found, start, end }: Occurrence, setting: Setting): number {
  const { after, prose } = setting;
  if (cues.PRODUCT_VERB_NEXT.test(after)) return 2.5;
  if (/^'s\b/.test(after) || cues.PRODUCT_NOUN_NEXT.test(after)) return 2;
  if (cues.OBJECT_NEXT.test(after) || cues.DEFINITION_NEXT.test(after) || /^-\p{Ll}/u.test(after)) return -Infinity;
  if (cues.CALENDAR_WORD.test(found) && /^ \p{Ll}/u.test(after)) return -1;
  if (cues.GRADE_WORD.test(found) && /\p{L}.*[|:] ?$/u.test(setting.lineBefore) && !/^ \p{Ll}/u.test(after))
    return -Infinity;
  if (prose.emphasisEdges.has(start) && prose.emphasisEdges.has(end)) return 1;
  if (/^(?:,| and| or| &) \p{Lu}/u.test(after) || isSubject(setting)) return 1;
  if (after.startsWith(',')) return cues.APPOSITION_NEXT.test(after) ? 1 : -Infinity;
  if (!/^ \p{Ll}/u.test(after)) return 1;
  return /^ (?:for|if|and|or)\b/.test(after) ? -0.5 : -Infinity;
}

function isNameInTitle({ before, after, lowerCaseUses }: Setting): boolean {
  if (cues.PRODUCT_NOUN_NEXT.test(after) || cues.PRODUCT_VERB_NEXT.test(after) || /^'s\b/i.test(after)) return true;
  if (lowerCaseUses.length > 0 || cues.DETERMINER_BEFORE.test(before)) return false;
  const endsPhrase = /^(?:$|[?:.!]| (?:for|in|is|over|and|or|worth|right|good)\b)/i.test(after);
  return cues.AUXILIARY_NEXT.test(after) || (cues.CHOICE_BEFORE.test(before) && endsPhrase);
}

/** Without a dictionary, a sentence's first word is ordinary if the answer also has it in lower case. */
function isForeignWord({ found }: Occurrence, { after, prose, lowerCaseUses }: Setting): boolean {
  const isOpener = prose.language === 'romance' && cues.ROMANCE_OPENER.test(found);
  return /^ \p{Ll}/u.test(after) && (isOpener || lowerCaseUses.length > 0);
}

/** What follows the preposition in "On Monday we run" and "On Windows, open it". */
function opensAdverbial(after: string): boolean {
  return (
    cues.CALENDAR_WORD.test(wordsIn(after)[0] ?? '') || /^(?: \p{L}?\p{Lu}\p{L}*){1,2}, (?!and |or )\p{Ll}/u.test(after)
  );
}

/** "3. Square for Restaurants": a list's entry that gives a product and what it is for. */
function isEntryForPurpose({ lineBefore, after }: Setting): boolean {
  return /^ *(?:#+ )?(?:[-•+]|\d{1,2}[.)]) $/.test(lineBefore) && cues.FOR_PURPOSE_NEXT.test(after);
}

function isOrdinaryWordAsName(occurrence: Occurrence, setting: Setting): boolean {
  const { found, spelling } = occurrence;
  const { before, after, prose } = setting;
  const capitals = (text: string): number => wordsIn(text).filter(isCapitalised).length;
  if (!isCapitalised(found)) return !/\p{L}/u.test(before) && cues.PRODUCT_VERB_NEXT.test(after);
  if (capitals(found) < Math.min(capitals(spelling.written), wordsIn(found).length)) return false;
  if (/\p{Lu}\p{Ll}+-$/u.test(before)) return false;
  const opensSentence = !/\p{L}[^:–—]*$/u.test(before);
  // "Spar-tip:" labels a remark, in any language.
  if (opensSentence && /^-\p{Ll}+:/u.test(after)) return false;
  if (prose.language !== 'english') return !(opensSentence && isForeignWord(occurrence, setting));
  if (opensSentence && cues.PREPOSITION.test(found) && opensAdverbial(after)) return false;
  if (isEntryForPurpose(setting) && subjectMatter(occurrence, setting) >= 0) return true;
  const hasSeveralCapitals = capitals(found) > 1;
  if (isInTitle(occurrence, setting)) {
    return isNameInTitle(setting) || (hasSeveralCapitals && setting.lowerCaseUses.length === 0);
  }
  if (hasSeveralCapitals) return true;
  if (opensSentence) return grammarScore(occurrence, setting) + subjectMatter(occurrence, setting) > 0;
  // Planets, gods and rivers have their capitals too.
  const mayBeOtherName = /\bthe $/i.test(before) || cues.ALSO_A_PROPER_NOUN.test(found);
  return !endsLongerName(occurrence, setting) && !(mayBeOtherName && subjectMatter(occurrence, setting) <= -2);
}

/** "HP" is a name where "hp", "500 HP" and a heading in capitals are not. */
function isInitialsAsName({ found, spelling }: Occurrence, { before, after, isOrdinary }: Setting): boolean {
  if (found !== spelling.written && found !== found.toUpperCase()) return false;
  if (/[$€£]$/.test(before) || (found.length === 1 && after.startsWith('-'))) return false;
  if (/(?<![\d.,])(?!20\d\d)\d[\d,]* $/.test(before) && /\p{L}/u.test(before)) return false;
  return !(isOrdinary(found.toLowerCase()) && isShouted(before + found + after));
}

/** A day or month is a time beside a word of time or another of its kind, and where nothing speaks of products. */
function isTime(occurrence: Occurrence, setting: Setting): boolean {
  const { found, start, end } = occurrence;
  const { before, after, prose } = setting;
  if (cues.TIME_BEFORE.test(before) || cues.TIME_NEXT.test(after)) return true;
  const nearby = wordsIn(prose.text.slice(Math.max(0, start - NEARBY), end + NEARBY));
  if (nearby.some((word) => word !== found && isCapitalised(word) && cues.CALENDAR_WORD.test(word))) return true;
  const isAmongNames = cues.CHOICE_BEFORE.test(before) || /(?:^|,| and| or) ?$/.test(before.replace(/^\P{L}+/u, ''));
  return !isAmongNames && subjectMatter(occurrence, setting) <= 0;
}

/** Whether a whole-word match names the brand, rather than being an ordinary word or part of another name. */
export function isUsedAsName(occurrence: Occurrence, setting: Setting): boolean {
  const { found, spelling } = occurrence;
  const { before, after, prose, isOrdinary } = setting;
  if (!/[\p{Lu}\p{Ll}]/u.test(found))
    return !cues.CHINESE_THING_BEFORE.test(before) && !cues.CHINESE_THING_NEXT.test(after);
  if (cues.PLACE_BEFORE.test(before) || cues.PLACE_NEXT.test(after)) return false;
  if (spelling.isShortForm && /^ \p{Lu}/u.test(after) && !cues.PRODUCT_NOUN_NEXT.test(after)) return false;

  const words = wordsIn(found.toLowerCase());
  const isCalendar = cues.CALENDAR_WORD.test(found);
  if (isCalendar && isTime(occurrence, setting)) return false;
  const isWord =
    isCalendar ||
    cues.ALSO_A_PROPER_NOUN.test(found) ||
    (words.length < 3 && !/[\d.+]/.test(found) && words.every(isOrdinary));
  if (found.length <= 2 || (isWord && spelling.written === spelling.written.toUpperCase() && found.length <= 4)) {
    if (!isInitialsAsName(occurrence, setting)) return false;
    if (found === found.toUpperCase()) return true;
  }
  if (prose.language === 'german' && cues.GERMAN_INDEFINITE_BEFORE.test(before) && !/^[ -]\p{Lu}/u.test(after))
    return false;
  // "Claro, puedo ayudarte."
  const isInterjection =
    prose.language === 'romance' &&
    before === '' &&
    found.length < 6 &&
    /^(?:!|, (?!que|qui|un|con|avec)\p{Ll})/u.test(after);
  if (isInterjection) return false;
  if (isWord) return isOrdinaryWordAsName(occurrence, setting);
  if (/\p{Lu}/u.test(found) || !/\p{Lu}/u.test(spelling.written)) return true;

  // Only English has a dictionary here. Elsewhere, a short name in lower case is most likely a word.
  return !cues.DETERMINER_BEFORE.test(before) && (prose.language === 'english' || found.length > 6);
}
