import { steadyWords, surplus } from './moving-parts';
import { extend, hoursBetween, type Change, type Streak } from './sighting';

export interface TextMemory {
  /** The main text at its last recorded edit. */
  blocks: string[];
  /** The keys of those blocks that other pages had too. */
  shared: string[];
  /** By key: the blocks that have come or gone since, and have yet to last. */
  held: Record<string, Streak & { place: string }>;
  /** By place: how often what stood there did not last. */
  unrest: Record<string, number>;
  editedAt?: string;
}

export interface TextContext {
  now: string;
  /** Whether a block stands on several pages, and so belongs to their template. */
  isShared: (key: string) => boolean;
  /** The title or the H1 was edited too, which leaves little doubt. */
  isRetitled: boolean;
}

interface Block {
  text: string;
  key: string;
  words: string[];
}

/** A block that only one version has. Its place is the key of the last block before it that both have. */
type Difference = Block & { place: string; isNew: boolean };

const MIN_WORDS = 8;
const MIN_SHARE = 0.02;
const REWRITE = { share: 0.5, words: 40, quietHours: 7 * 24 };
/** By the unrest at its place: how many runs a difference must last. */
const RUNS_TO_LAST = [2, 2, 3, 10];
const MAX_PLACES = 50;
const EXCERPT = /^.{0,300}/su;

/** FNV-1a, twice over, since a site's pages hold too many blocks for 32 bits. */
function hash(text: string): string {
  let [a, b] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ a, 0x85ebca6b);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

function blocksOf(texts: string[]): Block[] {
  return texts.flatMap((text) => {
    const words = steadyWords(text);
    return words.length > 0 ? { text, words, key: hash(words.join(' ')) } : [];
  });
}

export const blockKeys = (texts: string[]): string[] => blocksOf(texts).map(({ key }) => key);

function onlyIn(blocks: Block[], others: Block[], isNew: boolean): Difference[] {
  const kept = new Set(others.map(({ key }) => key));
  let place = '';
  return blocks.flatMap((block) => {
    if (!kept.has(block.key)) return { ...block, place, isNew };
    place = block.key;
    return [];
  });
}

const wordsOf = (blocks: Block[]): string[] => blocks.flatMap(({ words }) => words);

function sizeOf(differences: Difference[]): { gone: number; come: number } {
  const [before, after] = [false, true].map((side) => wordsOf(differences.filter(({ isNew }) => isNew === side)));
  return { gone: surplus(before!, after!).length, come: surplus(after!, before!).length };
}

function excerptOf(differences: Difference[], side: boolean): string | null {
  const text = differences.flatMap((block) => (block.isNew === side ? block.text : [])).join(' ');
  const [start] = EXCERPT.exec(text)!;
  return start.length < text.length ? `${start}…` : start || null;
}

/**
 * Decides whether the main text was edited. `seen` has the blocks of each of the run's requests. What rotates is known
 * by not lasting, so an edit is recorded once the next run still finds it. Only a rewrite is believed at once.
 */
export function settleText(
  known: TextMemory | undefined,
  seen: string[][],
  { now, isShared, isRetitled }: TextContext,
): { memory: TextMemory; change?: Change } {
  const [current = [], ...repeats] = seen.map(blocksOf);
  const anew = { blocks: seen[0]!, shared: current.map(({ key }) => key).filter(isShared), held: {} };
  if (!known) return { memory: { ...anew, unrest: {} } };

  const shared = new Set(known.shared);
  const earlier = blocksOf(known.blocks);
  const differences = [...onlyIn(earlier, current, false), ...onlyIn(current, earlier, true)].filter(
    ({ key }) => !shared.has(key) && !isShared(key),
  );
  const isFlickering = ({ key, isNew }: Difference): boolean =>
    repeats.some((blocks) => blocks.some((block) => block.key === key) !== isNew);
  const steady = differences.filter((difference) => !isFlickering(difference));
  const held = Object.fromEntries(steady.map(({ key, place }) => [key, { ...extend(known.held[key], now), place }]));

  const unrest = Object.fromEntries(Object.entries(known.unrest).slice(-MAX_PLACES));
  const lapsed = Object.entries(known.held).flatMap(([key, { place }]) => (held[key] ? [] : place));
  for (const place of new Set(lapsed)) unrest[place] = (unrest[place] ?? 0) + 1;
  for (const { place } of differences.filter(isFlickering)) unrest[place] = RUNS_TO_LAST.length;

  const total = wordsOf(earlier).length;
  const calm = steady.filter(({ place }) => !unrest[place]);
  const isQuiet = !known.editedAt || hoursBetween(known.editedAt, now) > REWRITE.quietHours;
  const isRewrite = isQuiet && sizeOf(calm).gone >= Math.max(REWRITE.words, total * REWRITE.share);
  const hasLasted = ({ key, place }: Difference): boolean =>
    (held[key]?.runs ?? 0) >= (RUNS_TO_LAST[unrest[place] ?? 0] ?? RUNS_TO_LAST.at(-1)!);
  // What first stood in a rotating place stays away for good, which is no deletion.
  const isRotatedOut = ({ isNew, place }: Difference): boolean =>
    !isNew &&
    ((unrest[place] ?? 0) >= RUNS_TO_LAST.length - 1 ||
      differences.some((other) => other.isNew && other.place === place && !hasLasted(other)));
  const edit = isRewrite || isRetitled ? calm : steady.filter((each) => hasLasted(each) && !isRotatedOut(each));

  const { gone, come } = sizeOf(edit);
  if (Math.max(gone, come) < Math.max(MIN_WORDS, total * MIN_SHARE)) return { memory: { ...known, held, unrest } };
  const largest = edit.reduce((best, each) => (each.words.length > best.words.length ? each : best));
  const seenAt = held[largest.key]!.since;
  return {
    memory: { ...anew, unrest, editedAt: now },
    change: { field: 'text', before: excerptOf(edit, false), after: excerptOf(edit, true), seenAt },
  };
}
