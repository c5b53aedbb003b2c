import { stanceOf } from './disclaimers';
import { namesBeside } from './listed-names';
import { isUsedAsName } from './ordinary-use';
import { cue, readProse, surroundingsOf, type Prose, type Surroundings } from './prose';
import { spellingsOf, type Brand } from './spellings';
import { findOccurrences, type Occurrence } from './word-edges';

type IsOrdinary = (word: string) => boolean;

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

function mentionsAmong(occurrences: Occurrence[], prose: Prose, isOrdinary: IsOrdinary): Occurrence[] {
  const placed = occurrences.map((occurrence) => {
    const around = surroundingsOf(prose, occurrence);
    return { occurrence, around, domain: domainUse(occurrence, around) };
  });
  const lowerCaseUses = placed.flatMap(({ occurrence, around, domain }) =>
    !domain && /^\p{Ll}/u.test(occurrence.found) ? [around] : [],
  );
  const named = placed
    .filter(({ occurrence, around, domain }) =>
      domain ? domain === 'name' : isUsedAsName(occurrence, { ...around, prose, isOrdinary, lowerCaseUses }),
    )
    .map(({ occurrence, around }) => ({ occurrence, stance: stanceOf(around, prose, occurrence.end) }));
  const isDisclaimed = named.some(({ stance }) => stance === 'disclaims');
  const counted = named.filter(({ stance }) => (isDisclaimed ? stance === 'says' : stance !== 'echoes'));
  // "I looked up X. It sells tents." has only the echo to go by.
  return (counted.length > 0 || isDisclaimed ? counted : named).map(({ occurrence }) => occurrence);
}

/** Reads answers for some brands. For each brand it gives its rank among the names in the answer, or null. */
export function mentionFinder(brands: Brand[], isOrdinary: IsOrdinary): (answer: string) => (number | null)[] {
  const spellings = brands.map((brand) => spellingsOf(brand, isOrdinary));
  return (answer) => {
    const prose = readProse(answer);
    const found = spellings.map((own) =>
      own.flatMap((spelling) => findOccurrences(prose, spelling).slice(0, MAX_OCCURRENCES)),
    );
    const all = found.flat();
    // The longest name wins: "Alder Bank" is no mention of Alder where both are tracked.
    const isInsideLonger = ({ start, end }: Occurrence): boolean =>
      all.some((other) => other.start <= start && end <= other.end && other.end - other.start > end - start);
    const mentions = found.map((own) =>
      mentionsAmong(
        own.filter((one) => !isInsideLonger(one)),
        prose,
        isOrdinary,
      ),
    );

    const firsts = mentions.map((own) => Math.min(...own.map(({ start }) => start)));
    const starts = [...firsts, ...namesBeside(prose, mentions.flat(), isOrdinary).map(({ start }) => start)];
    return firsts.map((first) => (first === Infinity ? null : 1 + starts.filter((start) => start < first).length));
  };
}
