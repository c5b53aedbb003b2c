// Which words of an entry are a name, and how sure that is.
import { AUXILIARY_NEXT, FOR_PURPOSE_NEXT, PRODUCT_VERB_NEXT } from '../mentions/name-cues';
import { NAME_RUN } from '../mentions/name-shape';
import type { Prose, Span } from '../mentions/prose';
import { ADVICE, ATTRIBUTE, AWARD, RECAP } from './list-cues';
import type { Entry } from './outline';

export interface Name extends Span {
  /** It has a coined word or a model number, or is a tracked brand. Otherwise it may as well be "Battery Life". */
  isSure: boolean;
}

export interface Context {
  prose: Prose;
  /** Where tracked brands are mentioned. */
  tracked: Span[];
  isOrdinary: (word: string) => boolean;
}

const SEPARATOR = / ?[:：|—]| [–-] |(?<=\p{Ll}{3})\. |\.? *$/u;
const REMARK = / ?\([^()]*\)?/g;
const LEADING_NAME = new RegExp(`^${NAME_RUN}`, 'u');
const JOINER = /^(?:an?|the|of|by|and|or|to|for|with|in|it|de|la|[^\p{L}\p{N}]+)$/u;
const SERIES_GAP = /,? (?:and|or) |, | \/ /g;
/** Words that the dictionary lacks, but that English makes freely. */
const DERIVED = /^(?:non|multi|ultra|eco)?(.*?)(?:ility|ivity|ness|ics|ing|tions?|ments?|able|ized)?$/;
const MAX_WORDS = 14;

const wordsOf = (text: string): string[] => text.replace(REMARK, '').split(' ').filter(Boolean);

function isCoined(word: string, { prose, isOrdinary }: Context): boolean {
  if (/\p{Ll}\p{Lu}|\p{L}\d/u.test(word)) return true;
  if (prose.language !== 'english') return false;
  const isUnknown = (part: string): boolean => !isOrdinary(part) && DERIVED.exec(part)![1] === part;
  return (
    word
      .toLowerCase()
      .replace(/'s$/, '')
      .match(/[a-z]{2,}/g) ?? []
  ).some(isUnknown);
}

function isTitle(text: string, context: Context): boolean {
  if (/^[\p{Lo}ー]{2,12}$/u.test(text)) return true;
  const words = wordsOf(text).filter((word) => !JOINER.test(word));
  if (words.length === 1 && /^[a-z.]+$/.test(words[0]!)) return isCoined(words[0]!, context);
  const marked = words.filter((word) => /[\p{Lu}\p{N}]/u.test(word)).length;
  return /\p{Lu}/u.test(text) && marked >= 0.6 * words.length && words.length <= MAX_WORDS && !text.endsWith('?');
}

function nameAt(start: number, text: string, context: Context): Name {
  const words = wordsOf(text);
  const isTracked = context.tracked.some((span) => span.start === start);
  const hasModel = words.length > 1 && /^\d+\+?$/.test(words.at(-1)!) && !/^20\d\d$/.test(words.at(-1)!);
  const isSure = isTracked || hasModel || words.slice(0, 4).some((word) => isCoined(word, context));
  return { start, end: start + text.length, isSure };
}

/** The name with which some words open: all of them, or those that are bold or the subject of a sentence. */
function openingName(start: number, text: string, context: Context): Name | null {
  if (isTitle(text, context)) return nameAt(start, text, context);
  const { prose, tracked } = context;
  const boldLength = prose.emphasisEdges.has(start)
    ? text.split('').findIndex((_, index) => index > 0 && prose.emphasisEdges.has(start + index))
    : -1;
  if (boldLength > 0 && isTitle(text.slice(0, boldLength), context))
    return nameAt(start, text.slice(0, boldLength), context);
  const known = tracked.find((span) => span.start === start);
  const run = LEADING_NAME.exec(text)?.[0] ?? (known ? text.slice(0, known.end - start) : '');
  const rest = text.slice(run.length);
  const isSubject = [AUXILIARY_NEXT, PRODUCT_VERB_NEXT, FOR_PURPOSE_NEXT].some((next) => next.test(rest));
  const name = nameAt(start, run, context);
  return run && name.isSure && (known || isSubject || (!/-\p{Ll}+$/u.test(run) && /^(?:,| \p{Ll}+s\b)/u.test(rest)))
    ? name
    : null;
}

/** "Alder, Birch and Cedar", where that is all there is. */
function seriesAt(start: number, text: string, context: Context): Name[] {
  const bare = text.replace(REMARK, (remark) => '_'.repeat(remark.length));
  let from = 0;
  const parts = [...bare.matchAll(SERIES_GAP), { 0: '', index: bare.length }].map(({ 0: gap, index }) => {
    const part = { start: start + from, text: text.slice(from, index) };
    from = index + gap.length;
    return part;
  });
  const isShortName = (part: string): boolean =>
    isTitle(part, context) && wordsOf(part).length <= 3 && !/^\d/.test(part);
  const isSeries = /, | \/ /.test(bare) && parts.every((part) => isShortName(part.text)) && !/\d/.test(parts[0]!.text);
  return isSeries ? parts.map((part) => nameAt(part.start, part.text, context)) : [];
}

/** The entry's words up to a colon, a dash or a full stop. */
export function headOf({ text }: Prose, { start, end }: Span): string {
  const line = text.slice(start, Math.min(end, start + 300));
  return line.slice(0, SEPARATOR.exec(line)!.index);
}

/** One name as a rule, several where they are grouped under a label, and none for a heading such as "Summary". */
export function namesOf(entry: Entry, context: Context): Name[] {
  const { prose, tracked } = context;
  const head = headOf(prose, entry);
  const isTracked = tracked.some(({ start }) => start === entry.start);
  if (entry.kind === 'intro' && !isTitle(head, context)) return [];
  if (!isTracked && [ATTRIBUTE, ADVICE, RECAP].some((label) => label.test(head))) return [];
  const isAward = !isTracked && AWARD.test(head.replace(REMARK, '')) && !/^\S+'s Choice ./.test(head);
  const own = isAward ? null : openingName(entry.start, head, context);
  const isUnnumbered = entry.number === null && entry.kind !== 'cell';
  if (own?.isSure) {
    const series = isUnnumbered ? seriesAt(entry.start, head, context) : [];
    return series.length > 0 ? series : [own];
  }

  const headEnd = entry.start + head.length;
  const start = headEnd + /^[^\p{L}\p{N}]*/u.exec(prose.text.slice(headEnd, entry.end))![0].length;
  const rest = headOf(prose, { start, end: entry.end });
  const series = seriesAt(start, rest, context);
  if (series.some(({ isSure }) => isSure)) return series;
  const named = isAward || isTitle(rest, context) ? openingName(start, rest, context) : null;
  if (named && (isAward || named.isSure)) return [named];
  return own ? [own] : [];
}
