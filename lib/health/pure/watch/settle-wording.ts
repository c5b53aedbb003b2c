import { fold, splitWords } from '@/lib/analysis/text/words';
import { steadyWords, surplus, withoutDates } from './moving-parts';
import { extend, hoursBetween, type Change, type Streak } from './sighting';

export const wordingFields = ['title', 'description', 'h1'] as const;

export type WordingField = (typeof wordingFields)[number];

type Value = string | null;

export interface WordingMemory {
  value: Value;
  /** A new value that has yet to last. */
  held?: Streak & { value: Value };
  /** The values that it has lately left, oldest first. */
  left?: { value: Value; at: string }[];
  /** The values that the site serves in turn. */
  variants?: Value[];
  /** Its numbers change by themselves, as a price or a count of results does. */
  isCounter?: true;
}

export interface SettledWording {
  memory: WordingMemory;
  change?: Change;
  /** The changes recorded since then were a test of variants, and no edits. */
  withdrawsSince?: string;
}

const RECENT_HOURS = 14 * 24;
const MAX_VARIANTS = 10;
/** How many runs a new value must last, where there is a reason to doubt it. */
const RUNS = { number: 2, restless: 3, variant: 10 };

export function isSameWording(a: Value, b: Value): boolean {
  if (a === null || b === null || a === b) return a === b;
  // Folding hides a change of case or accents, which is an edit.
  return fold(a) !== fold(b) && withoutDates(a) === withoutDates(b);
}

/** A new year in a title is an edit like any other. */
function differsInNumbers(a: Value, b: Value): boolean {
  if (a === null || b === null || steadyWords(a).join(' ') !== steadyWords(b).join(' ')) return false;
  const [before, after] = [splitWords(a), splitWords(b)];
  const [gone, come] = [surplus(before, after), surplus(after, before)];
  return gone.length > 0 && come.length > 0 && [...gone, ...come].some((word) => !/^20\d\d$/.test(word));
}

/** Decides whether a title, description or H1 was edited. `seen` has a value for each of the run's requests. */
export function settleWording(
  field: WordingField,
  known: WordingMemory | undefined,
  seen: Value[],
  now: string,
): SettledWording {
  const value = seen[0] ?? null;
  const { held, ...memory } = known ?? { value };
  const isNumber = seen.every((each) => each === memory.value || differsInNumbers(memory.value, each));
  if (seen.some((each) => !isSameWording(each, value))) {
    const variants = [...new Set([memory.value, ...seen, ...(memory.variants ?? [])])].slice(0, MAX_VARIANTS);
    return { memory: isNumber ? { ...memory, isCounter: true } : { ...memory, variants } };
  }
  if (isSameWording(memory.value, value)) return { memory: { ...memory, value } };

  const left = (memory.left ?? []).filter(({ at }) => hoursBetween(at, now) < RECENT_HOURS);
  const isHeld = held !== undefined && isSameWording(held.value, value);
  const hasJustCounted = (held && !isHeld) || left.some((each) => differsInNumbers(each.value, memory.value));
  if (isNumber && (memory.isCounter || hasJustCounted)) return { memory: { ...memory, value, isCounter: true } };

  const isUndoing = left.length > 0 && isSameWording(left.at(-1)!.value, value);
  const isFlippingAgain = left.slice(0, -1).some((each) => [value, memory.value].includes(each.value));
  if (isFlippingAgain && left.some((each) => each.value === value)) {
    const first = left.find((each) => [value, memory.value].includes(each.value))!;
    const variants = [...new Set([...left.slice(left.indexOf(first)).map((each) => each.value), memory.value])];
    return { memory: { value: first.value, variants }, withdrawsSince: first.at };
  }

  const streak = extend(isHeld ? held : undefined, now);
  const needed = Math.max(
    isNumber ? RUNS.number : 1,
    memory.variants || left.length >= 3 ? RUNS.restless : 1,
    memory.variants?.includes(value) ? RUNS.variant : 1,
  );
  if (streak.runs < needed) return { memory: { ...memory, held: { ...streak, value } } };
  return {
    memory: { value, isCounter: memory.isCounter, left: [...left, { value: memory.value, at: streak.since }] },
    change: { field, before: memory.value, after: value, seenAt: streak.since, ...(isUndoing && { isUndoing }) },
  };
}
