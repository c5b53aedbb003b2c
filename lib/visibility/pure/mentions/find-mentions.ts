import { findPicks } from '../picks/find-picks';
import { positionAmong, positionsInProse } from '../picks/positions';
import { stanceOf } from './disclaimers';
import { isUsedAsName } from './ordinary-use';
import { cue, readProse, surroundingsOf, type Prose, type Surroundings } from './prose';
import { spellingsOf, type Brand, type Spelling } from './spellings';
import { verdictOfPlace } from './verdict-of-place';
import { findOccurrences, type Occurrence } from './word-edges';

type IsOrdinary = (word: string) => boolean;

export interface Mention {
  /** Its place among what the answer puts forward. Null where it has none, or where that cannot be told. */
  position: number | null;
}

/** Enough for any real answer, and a bound on the work that a repetitive one can cause. */
const MAX_OCCURRENCES = 100;
const DOMAIN_REST = /^(?:-[a-z\d]+)*(?:\.[a-z]{2,12}){1,2}(?![\p{L}\p{N}])/u;
const SOURCE_BEFORE = cue(
  `[([]$|^\\W*(?:sources?|references?|quellen?|fuentes?)›|‹(?:at|see|visit|on|from|via|per|according to|unter|sur|en):? $`,
);

/** A domain in running text is a name ("monday.com is…"), unless it is given as a source or an address. */
function domainUse(
  { found, spelling }: Occurrence,
  { before, after, lineBefore }: Surroundings,
): 'name' | 'address' | null {
  if (/[a-z\d][.@]$|[@/]$/.test(lineBefore) && DOMAIN_REST.test(after)) return 'address';
  const rest = DOMAIN_REST.exec(after)?.[0];
  if (!rest && !/\.[a-z]{2,}$/.test(found)) return null;
  if (rest?.startsWith('-')) return 'address';
  if (/\p{Lu}/u.test(found) || (!rest && found === spelling.written && !/[([]$/.test(before))) return 'name';
  const standsAlone = !/\p{L}/u.test(before + after.slice(rest?.length));
  return standsAlone || SOURCE_BEFORE.test(before) || /: $/.test(before) ? 'address' : 'name';
}

/** `verdict` settles an occurrence by its place in the answer, or leaves it to the words around it. */
function mentionsAmong(
  occurrences: Occurrence[],
  prose: Prose,
  isOrdinary: IsOrdinary,
  verdict?: (occurrence: Occurrence) => boolean | null,
): Occurrence[] {
  const placed = occurrences.map((occurrence) => {
    const around = surroundingsOf(prose, occurrence);
    return { occurrence, around, domain: domainUse(occurrence, around) };
  });
  const lowerCaseUses = placed.flatMap(({ occurrence, around, domain }) =>
    !domain && /^\p{Ll}/u.test(occurrence.found) ? [around] : [],
  );
  const named = placed
    .filter(({ occurrence, around, domain }) =>
      domain
        ? domain === 'name'
        : (verdict?.(occurrence) ?? isUsedAsName(occurrence, { ...around, prose, isOrdinary, lowerCaseUses })),
    )
    .map(({ occurrence, around }) => ({ occurrence, stance: stanceOf(around, prose, occurrence.end) }));
  const isDisclaimed = named.some(({ stance }) => stance === 'disclaims');
  const counted = named.filter(({ stance }) => (isDisclaimed ? stance === 'says' : stance !== 'echoes'));
  // "I looked up X. It sells tents." has only the echo to go by.
  return (counted.length > 0 || isDisclaimed ? counted : named).map(({ occurrence }) => occurrence);
}

/** The longest name wins: "Alder Bank" is no mention of Alder where both are tracked. */
function occurrencesOf(spellings: Spelling[][], prose: Prose): Occurrence[][] {
  const found = spellings.map((own) =>
    own.flatMap((spelling) => findOccurrences(prose, spelling).slice(0, MAX_OCCURRENCES)),
  );
  const all = found.flat();
  const isInsideLonger = ({ start, end }: Occurrence): boolean =>
    all.some((other) => other.start <= start && end <= other.end && other.end - other.start > end - start);
  return found.map((own) => own.filter((one) => !isInsideLonger(one)));
}

/** Each brand's place in a list of names that somebody else has read from the answer. */
function positionsByNames(rankedNames: string[], spellings: Spelling[][]): (number | null)[] {
  const prose = readProse(rankedNames.map((name) => name.replace(/\s+/g, ' ')).join('\n\n'));
  const picks = [...prose.text.matchAll(/.+/g)].map(({ 0: name, index }, place) => ({
    start: index,
    end: index + name.length,
    position: place + 1,
  }));
  return occurrencesOf(spellings, prose).map((own) => positionAmong(picks, own, prose));
}

/** Gives each brand's mention in an answer, or null. Any `rankedNames` take the place of its own reading of the list. */
export type MentionFinder = (answer: string, rankedNames?: string[] | null) => (Mention | null)[];

export function mentionFinder(brands: Brand[], isOrdinary: IsOrdinary): MentionFinder {
  const spellings = brands.map((brand) => spellingsOf(brand, isOrdinary));
  return (answer, rankedNames) => {
    const prose = readProse(answer);
    const found = occurrencesOf(spellings, prose);
    if (found.every((own) => own.length === 0)) return found.map(() => null);

    // The mentions that the wording shows help to find the list, which then settles the doubtful ones.
    const tracked = found.flatMap((own) => mentionsAmong(own, prose, isOrdinary));
    const structure = findPicks({ prose, tracked, isOrdinary });
    const mentions = found.map((own) =>
      mentionsAmong(own, prose, isOrdinary, (one) => verdictOfPlace(one, structure, prose, isOrdinary)),
    );
    const positions = rankedNames?.length
      ? positionsByNames(rankedNames, spellings)
      : structure.picks.length > 1
        ? mentions.map((own) => positionAmong(structure.picks, own, prose))
        : positionsInProse(mentions, found.flat(), { prose, tracked: mentions.flat(), isOrdinary });
    return mentions.map((own, index) => (own.length > 0 ? { position: positions[index]! } : null));
  };
}
