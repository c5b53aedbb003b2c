import { evidenceFor, type Finding } from '../findings/finding';
import { count, isFigure, type Figure } from '../findings/phrase';
import { formatPeriod, MONTH_NAMES } from '@/lib/analysis/format';
import { lengthInDays } from '@/lib/analysis/periods';
import type { Segment } from './briefing';
import { misuseOf } from './figure-context';
import { escapeRegExp, type Context } from './figure-owner';

export interface CheckedText {
  /** The text, with each figure tied to its rows. */
  segments: Segment[];
  problems: string[];
}

const MASK = '_';
const TRADE_TERMS = /\b(?:GA4|P[012]|H[1-6]|B2[BC]|30[12](?= redirect)|404(?= (?:error|page)))\b/g;
const NUMERAL = /\d+(?:[.,]\d+)*(?:\s?(?:%|per ?cent\b))?/g;
const NUMBER_WORDS =
  /\b(?:zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|(?:hundred|thousand|million|billion|dozen)s?|hal(?:f|ve[ds]?|ving)|(?:a|one)[ -](?:third|quarter|fifth|tenth)(?!-party)|twice|thrice|(?:doubl|tripl|trebl|quadrupl)(?:e[ds]?|ing)(?![ -](?:check|down))|\w+(?<!un|scaf|mani)fold|one (?:percent|per cent|in|out of|click|impression|session|view)|(?:single|double)[ -]digit)\b/gi;

export function figuresIn(finding: Finding): Figure[] {
  const stated = [...finding.facts, ...(finding.action ?? [])].filter(isFigure);
  return [...stated, count(lengthInDays(finding.coverage), 'days')];
}

/** "25 Nov 2026" may also be told as "25 November" or "Nov 25". */
function spellingsOfDates(text: string): string[] {
  return [...text.matchAll(/\b(\d{1,2}) ([A-Z][a-z]{2})\b(?=(?: – \d{1,2} \w{3})? (\d{4}))/g)].flatMap(
    ([, day, short, year]) => {
      const months = [short, MONTH_NAMES.find((month) => month.startsWith(short!))].filter(Boolean);
      return months.flatMap((month) => [
        `${day} ${month} ${year}`,
        `${day} ${month}`,
        `${month} ${day}, ${year}`,
        `${month} ${day}`,
        `${month} ${year}`,
      ]);
    },
  );
}

function namesIn({ title, facts, action = [], coverage }: Finding, shared: string[]): string[] {
  const periods = [coverage, ...(coverage.previous ? [coverage.previous] : [])].map(formatPeriod);
  const own = [...title, ...facts, ...action].flatMap((part) =>
    typeof part === 'string' || isFigure(part) ? [] : part.text,
  );
  return [...own, ...periods, ...[...own, ...periods].flatMap(spellingsOfDates), ...shared].sort(
    (a, b) => b.length - a.length,
  );
}

/** Blanks out names, keeping the length, so that the digits in "/2024/top-10" are not taken for figures. */
function maskNames(text: string, names: string[]): string {
  const masked = names.reduce((current, name) => {
    const literal = escapeRegExp(name);
    // A name that is only a number counts as one in quotes alone; a name must not swallow part of a longer word or number.
    const pattern = /[\p{L}/]/u.test(name)
      ? `(?<![A-Za-z\\d]|\\d[.,])${literal}(?![A-Za-z\\d%]|[.,]\\d)`
      : `(?<=[“"])${literal}(?=[”"])`;
    return name ? current.replace(new RegExp(pattern, 'g'), (found) => MASK.repeat(found.length)) : current;
  }, text);
  return masked.replace(TRADE_TERMS, (found) => MASK.repeat(found.length));
}

/** The figure as given, or a percentage or position with fewer decimals where that barely changes it. */
function isWrittenAs(figure: Figure, numeral: string): boolean {
  const digits = numeral.replace(/[^\d.,]+$/, '');
  if ((digits !== numeral) !== (figure.unit === 'percent') || !/^(\d{1,3}(,\d{3})+|\d+)(\.\d+)?$/.test(digits))
    return false;
  const written = Number(digits.replaceAll(',', ''));
  if (written === Number(figure.text.replace(/[,%]/g, ''))) return true;
  const exact = Math.abs(figure.value) * (figure.unit === 'percent' ? 100 : 1);
  const decimals = digits.split('.')[1]?.length ?? 0;
  return (
    figure.unit !== 'count' && written === Number(exact.toFixed(decimals)) && Math.abs(written - exact) <= exact * 0.05
  );
}

function contextAt(text: string, masked: string, start: number, end: number): Context {
  const before = masked
    .slice(0, start)
    .split(/[.!?]\s/)
    .at(-1)!;
  const after = masked.slice(end).split(/[.!?](?:\s|$)/)[0]!;
  return { before, after, written: text.slice(start - before.length, end + after.length) };
}

/** An update that rolled out at the same time is a coincidence, and must not be told as the cause. */
function blamesUpdate(text: string): boolean {
  const blames = /\b(?:caus|because|due to|result|blame|hit by|drove|driven|trigger|penal|behind|explains)/i;
  return text
    .split(/[.!?]\s/)
    .some(
      (sentence) =>
        /\b(?:core|spam|google(?:.s)?|algorithm|ranking) update/i.test(sentence) &&
        blames.test(sentence) &&
        !/\b(?:not|no|cannot|coincid\w+)\b|n.t\b/i.test(sentence),
    );
}

function strayProblems(masked: string): string[] {
  return [
    ...[...masked.matchAll(NUMBER_WORDS)].map(([word]) => `"${word}" is a quantity in words, which cannot be checked`),
    ...[...masked.matchAll(/(?![0-9])\p{N}+/gu)].map(([digits]) => `"${digits}" is not one of the finding's figures`),
    ...[...masked.matchAll(/[$€£¥]\s?\d\S*|\d[\d.,]*(?:[a-z×]+|\s(?:[kKM×]|bn)\b)/gi)].map(
      ([scaled]) => `"${scaled}" is not one of the finding's figures`,
    ),
    ...(/https?:|www\./i.test(masked) ? ['it contains a web address'] : []),
  ];
}

/**
 * Checks every number in a model's text against the one finding that the text cites. `sharedNames` may appear in any
 * text: the names of the site and of its clusters.
 */
export function checkText(given: string, finding: Finding, sharedNames: string[]): CheckedText {
  // Invisible characters could join or split digits for the reader and not for the check.
  const text = given
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
    .trim();
  const figures = figuresIn(finding);
  const masked = maskNames(text, namesIn(finding, sharedNames));
  const problems = [...strayProblems(masked), ...(blamesUpdate(text) ? ['it gives a Google update as a cause'] : [])];
  const segments: Segment[] = [];

  let taken = 0;
  for (const { 0: numeral, index } of masked.matchAll(NUMERAL)) {
    const context = contextAt(text, masked, index, index + numeral.length);
    const candidates = figures.filter((figure) => isWrittenAs(figure, numeral));
    const figure = candidates.find((candidate) => misuseOf(candidate, figures, context) === null);
    if (!figure) {
      problems.push(
        `"${numeral}" ${candidates[0] ? misuseOf(candidates[0], figures, context) : "is not one of the finding's figures"}`,
      );
      continue;
    }
    segments.push({ text: text.slice(taken, index) }, { text: numeral, evidence: evidenceFor(figure, finding) });
    taken = index + numeral.length;
  }
  segments.push({ text: text.slice(taken) });
  return { segments: segments.filter((segment) => segment.text), problems };
}
