// A dictionary word is the brand where it opens a pick ("Brother HL-100"), and is not in a label ("Noise Level:").
import type { Structure } from '../picks/find-picks';
import { opensPick } from '../picks/positions';
import { AUXILIARY_NEXT, PRODUCT_VERB_NEXT, THE_THING_ITSELF } from './name-cues';
import { surroundingsOf, type Prose, type Span } from './prose';
import type { Occurrence } from './word-edges';

const MODEL_NEXT = /^(?: \p{Lu}\S*){0,2} \p{Lu}[\p{L}-]*\d/u;

/** Whether its place in the answer makes an occurrence a mention. Null where the words around it must decide. */
export function verdictOfPlace(
  occurrence: Occurrence,
  { picks, labels }: Structure,
  prose: Prose,
  isOrdinary: (word: string) => boolean,
): boolean | null {
  const { found, start, end } = occurrence;
  const { before, after } = surroundingsOf(prose, occurrence);
  const isList = picks.length > 1;
  const opened = picks.find((pick) => opensPick(prose, pick, occurrence));
  if (opened && found.split(' ').every((word) => /^\p{Lu}/u.test(word))) {
    // "Apple with peanut butter" heads a list too.
    const isTheThing = opened.end === end && /^ \p{Ll}/u.test(after) && THE_THING_ITSELF.test(after);
    if ((isList || MODEL_NEXT.test(after)) && !isTheThing) return true;
  }

  const holdsIt = (span: Span): boolean => span.start <= start && end <= span.end;
  if (!isOrdinary(found.toLowerCase()) || picks.some(holdsIt)) return null;
  // Among a list's remarks, "Simple controls" and "Ideal for travel" have their capitals from their place alone.
  const opensRemark = isList && !/\p{L}[^:–—]*$/u.test(before) && /^[ -]\p{Ll}/u.test(after);
  const isSubject = PRODUCT_VERB_NEXT.test(after) || AUXILIARY_NEXT.test(after) || /^ (?:and|or) \p{Lu}/u.test(after);
  return labels.some(holdsIt) || (opensRemark && !isSubject) ? false : null;
}
