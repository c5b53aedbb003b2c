// A right number in the wrong place misleads as much as an invented one, so the words around it are checked too.
import type { Figure, Measure } from '../findings/phrase';
import { clauseOf, wrongOwner, type Context } from './figure-owner';

const nouns: [Measure[], string][] = [
  [['ctr'], 'ctr|click-?through(?: rate)?'],
  [['clicks'], 'clicks?(?!-?through)'],
  [['impressions'], 'impressions?|appear\\w*|shown|showed|times'],
  [['views'], '(?:page ?)?views?'],
  [['sessions', 'aiSessions', 'aiReferralShare'], 'sessions?|visits?|landings'],
  [['keyEvents'], 'key events?|conversions?(?! page)'],
  [['revenue'], 'revenue|earnings'],
  [['position'], 'positions?|rank(?:s|ed|ings?)?'],
  [['bounceRate'], 'bounce[ds]?'],
];

/** Things that no finding counts, or that only its own figures may count. */
const countedThings: [Measure[], string][] = [
  ...nouns.filter(([measures]) => !measures.includes('position')),
  [['pages'], 'pages?'],
  [['days'], 'days?'],
  [['answers', 'visibility'], 'answers?'],
  [
    [],
    'weeks?|months?|years?|hours?|minutes?|seconds?|users?|visitors?|people|customers?|sales?|orders?|leads?|quer(?:y|ies)|keywords?|dollars?|euros?|pounds?|percentage|points?',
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

function namesOtherMeasure({ measure, unit }: Figure, { before, after }: Context): boolean {
  if (unit !== 'position' && /\b(?:position|rank(?:s|ed)?)(?: of| is| was| at)? $/i.test(before)) return true;
  const counted = counts.find(({ pattern }) => pattern.test(after));
  if (counted && (unit === 'count' || !counted.measures.includes(measure))) return !counted.measures.includes(measure);
  if (measure === 'days' || measure === 'pages' || measure === 'answers') return true;
  if (unit === 'position') return false;
  // A count cannot be a position or a rate, and CTR is often told as the share who click.
  const impossible: Measure[] =
    unit === 'count'
      ? ['position', 'ctr', 'bounceRate']
      : ['position', ...(measure === 'ctr' ? (['clicks'] as const) : [])];
  const named = mentions.filter(
    ({ measures, pattern }) => !impossible.includes(measures[0]!) && (pattern.test(before) || pattern.test(after)),
  );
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

const EARLIER = /\b(?:before|earlier|previous(?:ly)?|prior|last year)\b/i;
const PRESENT = /\b(?:this (?:period|month|time)|now|currently|today|latest)\b/i;
const MOVED_TO = new RegExp(`\\b(?:(${RISE})|${FALL})(?: from [^a-z]+(?: [a-z]+)?)? to $`, 'i');
const MOVED_BY = new RegExp(`\\b(?:${RISE}|${FALL})(?: by)? $`, 'i');

function misplacesInTime(figure: Figure, context: Context): boolean {
  const { before, after, written } = context;
  const [start, end] = clauseOf(context);
  // "From 2,000 before to 1,532 now" is one clause, so a figure's words end at the next "from" or "to".
  const own = [
    written
      .slice(start, before.length)
      .split(/\b(?:from|to)\b/)
      .at(-1),
    written.slice(before.length, end).split(/\b(?:from|to)\b/)[0],
  ].join('');
  if (figure.role === 'previous')
    return PRESENT.test(own) || /(?<!compared |relative )\b(?:to|reached) $/i.test(before);
  return EARLIER.test(own) || (/\bfrom $/i.test(before) && /^[^,.]{0,20} to \d/.test(after));
}

/** What is wrong with using this figure among these words, or null. */
export function misuseOf(figure: Figure, all: Figure[], context: Context): string | null {
  if (namesOtherMeasure(figure, context))
    return `is a figure of ${figure.measure}, but the sentence uses it for something else`;
  const owner = wrongOwner(figure, all, context);
  if (owner) return owner;
  if (figure.role === 'change') {
    return statedDirection(context) * figure.value < 0
      ? `is a ${figure.value > 0 ? 'rise' : 'fall'}, but the sentence says the opposite`
      : null;
  }

  const earlier = all.find(
    ({ role, measure, unit }) => role === 'previous' && measure === figure.measure && unit === figure.unit,
  );
  if (!earlier || figure.sense || figure.subject) return null;
  if (misplacesInTime(figure, context)) return 'is given for the wrong one of the two periods';
  const moved = MOVED_TO.exec(context.before);
  if (moved && figure.measure !== 'position' && (moved[1] ? 1 : -1) * (figure.value - earlier.value) < 0)
    return 'moved the other way';
  return MOVED_BY.test(context.before) ? 'is a level, but the sentence uses it as a change' : null;
}
