import type { Phrase } from './read-phrases';

/** Keywords that differ only in spelling, inflection, stop words or order. */
export interface Variant {
  /** Indexes of the keywords. */
  members: number[];
  terms: number[];
  isNegated: boolean;
  /** Orders such as pdf → word whose reverse is in the list too. The reverse has the opposite sign. */
  directions: number[];
}

const TERMS_BESIDE_TURN = 3;
const TERM_SPACE = 2 ** 24;

const ascending = (a: number, b: number): number => a - b;

function directionsOf({ terms, turn }: Phrase): number[] {
  if (turn === 0) return [];
  const after = terms.slice(turn, turn + TERMS_BESIDE_TURN);
  return terms
    .slice(Math.max(0, turn - TERMS_BESIDE_TURN), turn)
    .flatMap((from) => after.map((to) => (from < to ? from * TERM_SPACE + to : -(to * TERM_SPACE + from))));
}

export function findVariants(phrases: Phrase[]): Variant[] {
  const allDirections = phrases.map(directionsOf);
  const seen = new Set<number>();
  for (const directions of allDirections) for (const direction of directions) seen.add(direction);
  const variants = new Map<string, Variant>();
  for (const [index, phrase] of phrases.entries()) {
    const directions = allDirections[index]!.filter((direction) => seen.has(-direction));
    const bag = phrase.terms.toSorted(ascending).join();
    const key =
      phrase.negated < 0 && directions.length === 0 ? bag : `${bag} ${phrase.negated} ${directions.sort().join()}`;
    const variant = variants.get(key);
    if (variant) variant.members.push(index);
    else variants.set(key, { members: [index], terms: phrase.terms, isNegated: phrase.negated >= 0, directions });
  }
  return [...variants.values()];
}
