// A finding may hold several figures of one kind. These checks keep each with the thing that it is a figure of.
import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Figure, Sense } from '../findings/phrase';

/** The words of a figure's sentence that stand before it and after it, with names blanked out, and as written. */
export interface Context {
  before: string;
  after: string;
  written: string;
}

const CLAUSE_BREAK = /[,;:()—]|\s(?:and|but|while|whereas|where|with|against|versus|vs|than|compared|instead)\s/gi;

const causeWords: Record<Cause, string> = {
  demand: 'demand|interest|searche[sd]|searching',
  ranking: 'rank|position',
  ctr: 'ctr|click-?through',
  lost_queries: 'no longer|lost quer|dropped out|stopped showing',
  new_queries: 'new quer',
  withheld: 'withh|hidden|unnamed|anonym|rare',
};

const senses: Record<Sense, { words: RegExp; within: 'clause' | 'sentence'; meaning: string }> = {
  estimate: {
    words: /\b(?:would|could|might|may|up to|estimat|potential|worth|opportunit)/i,
    within: 'sentence',
    meaning: 'an estimate',
  },
  bound: {
    words: /\b(?:between|range|interval|anywhere|as (?:much|little) as|at (?:least|most))/i,
    within: 'sentence',
    meaning: 'one end of a range',
  },
  usual: {
    words: /\b(?:usual|typical|normal|average|overall|expect|other|all |site)/i,
    within: 'clause',
    meaning: 'the site’s usual figure',
  },
  expected: {
    words: /\b(?:expect|suggest|without|would|forecast|predict|usual|normal)/i,
    within: 'clause',
    meaning: 'what was expected',
  },
};

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Where the figure's own clause starts and ends in its sentence. */
export function clauseOf({ before, after, written }: Context): [start: number, end: number] {
  // A comma between digits belongs to a number.
  const breaksIn = (text: string): RegExpExecArray[] => [
    ...text.replace(/(?<=\d),(?=\d)/g, '0').matchAll(CLAUSE_BREAK),
  ];
  const [opening, closing] = [breaksIn(before).at(-1), breaksIn(after)[0]];
  return [
    opening ? opening.index + opening[0].length : 0,
    written.length - after.length + (closing?.index ?? after.length),
  ];
}

/** "Men" is not named by "women", "US" by "us", or a cluster called "a" by the article. */
function mentionOf(subject: string): RegExp {
  if (Object.hasOwn(causeWords, subject)) return new RegExp(causeWords[subject as Cause], 'gi');
  const name = escapeRegExp(subject);
  const kind = '(?:cluster|section|pages)';
  if (/^[a-z]$/i.test(name)) return new RegExp(`(?<=[“"]|\\b${kind} )${name}\\b|\\b${name}(?= ${kind})`, 'gi');
  const whole = `${/^\w/.test(subject) ? '\\b' : ''}${name}${/\w$/.test(subject) ? 's?\\b' : ''}`;
  return new RegExp(whole, subject.length > 2 ? 'gi' : 'g');
}

/** The subject named nearest to the figure in its clause, or else last before it. */
function subjectNamed(subjects: string[], context: Context): { subject: string; isInClause: boolean } | undefined {
  const [start, end] = clauseOf(context);
  const at = context.before.length;
  const mentions = subjects.flatMap((subject) =>
    [...context.written.matchAll(mentionOf(subject))].map(({ index, 0: found }) => ({
      subject,
      index,
      length: found.length,
    })),
  );
  // "Guides" inside "Buying guides" is no mention of its own.
  const whole = mentions.filter(
    (a) => !mentions.some((b) => b.length > a.length && b.index <= a.index && a.index < b.index + b.length),
  );
  const nearestFirst = whole
    .filter(({ index }) => index < end)
    .sort((a, b) => Math.abs(a.index - at) - Math.abs(b.index - at));
  const inClause = nearestFirst.find(({ index, length }) => index + length > start);
  const mention = inClause ?? nearestFirst[0];
  return mention && { subject: mention.subject, isInClause: inClause !== undefined };
}

export function wrongOwner(figure: Figure, all: Figure[], context: Context): string | null {
  const sense = figure.sense && senses[figure.sense];
  if (
    sense &&
    !sense.words.test(sense.within === 'clause' ? context.written.slice(...clauseOf(context)) : context.written)
  ) {
    return `is ${sense.meaning}, but the sentence does not say so`;
  }
  const rivals = all.filter(
    ({ measure, unit, role }) => measure === figure.measure && unit === figure.unit && role === figure.role,
  );
  const named = subjectNamed(
    rivals.flatMap(({ subject }) => subject ?? []),
    context,
  );
  if (figure.subject)
    return named?.subject === figure.subject ? null : `belongs to ${figure.subject}, which must be named beside it`;
  return named?.isInClause ? `is not the figure of ${named.subject}` : null;
}
