// A brand that is third in a list is third, whether or not the two above it are tracked.
import { seriesLists } from '../mentions/name-series';
import { NAME_RUN } from '../mentions/name-shape';
import type { Prose, Span } from '../mentions/prose';
import type { Context } from './entry-names';
import type { Pick } from './find-picks';

const BEFORE_BRAND = /^(?:20\d\d |The (?:New )?)?$/;
const ACCESSORY = /\b(?:with|for) |\+ /;
const NAMES = new RegExp(`(?<![\\p{L}\\p{N}])${NAME_RUN}`, 'gu');
/** "In Germany", "on iOS and Android": a place or a platform, and no rival. */
const SETTING = /(?:^|[^\p{L}])(?:in|on|for|en|pour|para|of) (?:the |les? )?(?:\S+ (?:and|or) )?$/iu;
/** "The Swiss brand Alder" and "the Bank of Alder" are one name each. */
const LEADS_UP = /^ (?:of|brand|company|maker|firm) /;
const REACH = 40;
/** More than any real answer names, and a bound on the work of comparing them. */
const MAX_NAMES = 500;

const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const opensPick = ({ text }: Prose, pick: Span, name: Span): boolean =>
  overlaps(pick, name) && BEFORE_BRAND.test(text.slice(pick.start, Math.max(pick.start, name.start)));

/** The first pick that is the brand's. In "Alder Cam with Birch Assistant", Birch has none. */
export function positionAmong(picks: Pick[], mentions: Span[], prose: Prose): number | null {
  const isWithin = (pick: Pick, name: Span): boolean =>
    overlaps(pick, name) && !ACCESSORY.test(prose.text.slice(pick.start, name.start));
  const pick =
    picks.find((one) => mentions.some((name) => opensPick(prose, one, name))) ??
    picks.find((one) => mentions.some((name) => isWithin(one, name)));
  return pick?.position ?? null;
}

/** Whether capitalised words that are not tracked may be a rival's name. */
function mayBeRival(name: string, before: string, after: string, { prose, isOrdinary }: Context): boolean {
  if (!/\p{Lu}/u.test(name) || /^(?:I|In|On|For)\b/.test(name) || SETTING.test(before)) return false;
  const opensSentence = !/[\p{L},] ?$/u.test(before);
  if (prose.language !== 'english') {
    // Without a dictionary, a first word is suspect only where it follows a bullet or a number.
    return opensSentence ? /\n[^\p{L}\n]+$/u.test(before) : prose.language !== 'german';
  }
  const isJargon = /^\p{Lu}{2,4}s?$/u.test(name) && /^ \p{Ll}/u.test(after);
  if (!opensSentence) return !isJargon;
  // The dictionary has "saving" and not "savers".
  const isWord = (word: string): boolean => isOrdinary(word) || isOrdinary(word.replace(/ers$/, 'ing'));
  return !name.toLowerCase().replace(/'\w+/g, '').split(/[ -]/).every(isWord);
}

/** Where the first name stands that is not among the `known` ones. */
function firstDoubt(known: Span[], context: Context): number {
  const { text } = context.prose;
  const doubt = text.matchAll(NAMES).find(({ 0: name, index: start }) => {
    const end = start + name.length;
    const after = text.slice(end, end + REACH);
    const span = { start, end: end + (LEADS_UP.exec(after)?.[0].length ?? -1) + 1 };
    const before = text.slice(Math.max(0, start - REACH), start);
    return !known.some((other) => overlaps(other, span)) && mayBeRival(name, before, after, context);
  });
  return doubt?.index ?? Infinity;
}

/**
 * In running text, the order of first mention. It is not known where something that may be a name comes before.
 * `spelled` is wherever a tracked name stands, as a mention or not.
 */
export function positionsInProse(mentions: Span[][], spelled: Span[], context: Context): (number | null)[] {
  const { prose, tracked, isOrdinary } = context;
  const isTracked = (name: Span): boolean => tracked.some((span) => overlaps(span, name));
  const beside = seriesLists(prose, tracked, isOrdinary)
    .filter((names) => names.some(isTracked))
    .flat()
    .filter((name) => !isTracked(name))
    .slice(0, MAX_NAMES);
  const others = [...Map.groupBy(beside, ({ name }) => name).values()];
  const firstOf = (spans: Span[]): number => Math.min(...spans.map(({ start }) => start));
  const starts = [...mentions, ...others].map(firstOf);
  const doubt = firstDoubt([...spelled, ...beside], context);
  return mentions
    .map(firstOf)
    .map((first) => (first < doubt ? 1 + starts.filter((start) => start < first).length : null));
}
