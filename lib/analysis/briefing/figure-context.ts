// A right number in the wrong place misleads as much as an invented one, so the words around it are checked too.
import type { Figure, Measure } from '../findings/phrase';

const nouns: [Measure[], string][] = [
  [['ctr'], 'ctr|click-?through(?: rate)?'],
  [['clicks'], 'clicks?(?!-?through)'],
  [['impressions'], 'impressions?'],
  [['views'], '(?:page ?)?views?'],
  [['sessions', 'aiSessions', 'aiReferralShare'], 'sessions?|visits?|landings'],
  [['keyEvents'], 'key events?|conversions?(?! page)'],
  [['position'], 'positions?|rank(?:s|ed|ings?)?'],
  [['bounceRate'], 'bounce[ds]?'],
];

/** Things that no finding counts, or that only its own figures may count. */
const countedThings: [Measure[], string][] = [
  ...nouns.filter(([measures]) => !measures.includes('position')),
  [['pages'], 'pages?'],
  [['days'], 'days?'],
  [
    [],
    'weeks?|months?|years?|hours?|minutes?|seconds?|users?|visitors?|people|customers?|sales?|orders?|leads?|quer(?:y|ies)|keywords?|times|dollars?|euros?|pounds?|percentage|points?',
  ],
];

const RISE =
  'r[io]se[ns]?|rising|up|gr[eo]w(?:s|n|th|ing)?|increas\\w+|gain\\w*|climb\\w*|jump\\w*|surg\\w+|higher|more|improv\\w+|added';
const FALL =
  'f[ae]ll(?:s|en|ing)?|down|drop\\w*|declin\\w+|decreas\\w+|los[est]\\w*|losing|slip\\w*|slid|dip\\w*|shr[aiu]nk\\w*|lower|fewer|less|plung\\w+|sank|costs?';
const DIRECTION = new RegExp(`\\b(?:(${RISE})|${FALL})\\b`, 'gi');
const DIRECTION_NEXT = new RegExp(`^ (?:(${RISE})|${FALL})\\b`, 'i');

const mentions = nouns.map(([measures, words]) => ({ measures, pattern: new RegExp(`\\b(?:${words})\\b`, 'i') }));
const counts = countedThings.map(([measures, words]) => ({
  measures,
  pattern: new RegExp(`^[ -](?:(?:more|fewer|extra|additional|search|organic|total|AI) )*(?:${words})\\b`, 'i'),
}));

/** The words of a figure's sentence that stand before it and after it. */
export interface Context {
  before: string;
  after: string;
}

function namesOtherMeasure({ measure, unit }: Figure, { before, after }: Context): boolean {
  const counted = counts.find(({ pattern }) => pattern.test(after));
  if (counted && (unit === 'count' || !counted.measures.includes(measure))) return !counted.measures.includes(measure);
  if (measure === 'days' || measure === 'pages') return true;
  const named = mentions.filter(({ pattern }) => pattern.test(before) || pattern.test(after));
  if (named.length === 0) return false;
  if (!named.some(({ measures }) => measures.includes(measure))) return true;
  // "Clicks fell 20% and impressions 5%": with nothing named right after it, a figure belongs to the last measure before it.
  const following = /^[^,;]*?(?=,|;| and | but | while |$)/.exec(after)?.[0] ?? '';
  if (named.some(({ measures, pattern }) => measures.includes(measure) && pattern.test(following))) return false;
  const lastIndex = ({ pattern }: (typeof named)[number]): number =>
    [...before.matchAll(new RegExp(pattern, 'gi'))].at(-1)?.index ?? -1;
  const last = named.reduce((a, b) => (lastIndex(b) > lastIndex(a) ? b : a));
  return lastIndex(last) >= 0 && !last.measures.includes(measure);
}

/** 1 for a rise, -1 for a fall, 0 where the words do not say. */
function statedDirection({ before, after }: Context): number {
  const sign = /(?:^|[\s(])([+−-])$/.exec(before)?.[1];
  if (sign) return sign === '+' ? 1 : -1;
  const word = DIRECTION_NEXT.exec(after) ?? [...before.matchAll(DIRECTION)].at(-1);
  return word ? (word[1] ? 1 : -1) : 0;
}

function misplacesInTime(figure: Figure, all: Figure[], { before, after }: Context): boolean {
  const earlier = all.find(
    (other) => other.role === 'previous' && other.measure === figure.measure && other.unit === figure.unit,
  );
  if (figure.role === 'previous') return /(?<!compared |relative )\b(?:to|now|reached) $/i.test(before);
  return earlier !== undefined && /\bfrom $/i.test(before) && /^[^,.]{0,20} to \d/.test(after);
}

/** What is wrong with using this figure among these words, or null. */
export function misuseOf(figure: Figure, all: Figure[], context: Context): string | null {
  if (namesOtherMeasure(figure, context))
    return `is a figure of ${figure.measure}, but the sentence uses it for something else`;
  const direction = statedDirection(context);
  if (figure.role === 'change') {
    return direction * figure.value < 0
      ? `is a ${figure.value > 0 ? 'rise' : 'fall'}, but the sentence says the opposite`
      : null;
  }
  if (misplacesInTime(figure, all, context)) return 'is given for the wrong one of the two periods';

  const earlier = all.find(
    (other) => other.role === 'previous' && other.measure === figure.measure && other.unit === figure.unit,
  );
  const moved = new RegExp(`\\b(?:(${RISE})|${FALL})(?: from [^a-z]+(?: [a-z]+)?)? to $`, 'i').exec(context.before);
  const isBackwards =
    moved && earlier && figure.measure !== 'position' && (moved[1] ? 1 : -1) * (figure.value - earlier.value) < 0;
  if (isBackwards) return 'moved the other way';
  const isCalledChange =
    new RegExp(`\\b(?:${RISE}|${FALL})(?: by)? $`, 'i').test(context.before) && earlier !== undefined;
  return isCalledChange ? 'is a level, but the sentence uses it as a change' : null;
}
