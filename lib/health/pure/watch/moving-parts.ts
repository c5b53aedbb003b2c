import { fold, splitWords } from '@/lib/analysis/text/words';

// Dates, prices, counters and nonces change without anyone editing the page.

const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs ru uk tr id el hu ro'.split(' ');

function namesOf(options: Intl.DateTimeFormatOptions[], part: string, days: number[]): string {
  const names = LANGUAGES.flatMap((language) =>
    options.flatMap((option) => {
      const format = new Intl.DateTimeFormat(language, { ...option, timeZone: 'UTC' });
      return days.map((day) => format.formatToParts(day * 86_400_000).find(({ type }) => type === part)!.value);
    }),
  );
  const words = names.map((name) => fold(name).replace(/\.$/, '')).filter((name) => /^[\p{L}-]{3,}$/u.test(name));
  return [...new Set(words)].join('|');
}

function datePattern(): RegExp {
  const months = Array.from({ length: 12 }, (_, index) => 14 + index * 30);
  const month = namesOf(
    [{ month: 'long' }, { month: 'long', day: 'numeric' }, { month: 'short', day: 'numeric' }],
    'month',
    months,
  );
  const weekday = namesOf([{ weekday: 'long' }], 'weekday', [0, 1, 2, 3, 4, 5, 6]);
  const day = String.raw`\d{1,2}(?:st|nd|rd|th|er|\.)?`;
  const year = String.raw`,? (?:de )?\d{4}`;
  const date = [
    String.raw`\d{4}-\d\d-\d\d(?:t[\d:.]+z?)?`,
    String.raw`\d{1,2}[./-]\d{1,2}[./-]\d{4}|\d{1,2}/\d{1,2}/\d\d|\d{4}[./]\d{1,2}[./]\d{1,2}`,
    String.raw`${day} (?:de |of )?(?:${month})\.?(?:${year})?`,
    String.raw`(?:${month})\.?(?:${year}| ${day}(?:${year})?)`,
    String.raw`\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?`,
  ].join('|');
  const spaced = String.raw`(?<![\p{L}\d])(?:(?:(?:${weekday}|mon|tue|wed|thu|fri|sat|sun),? )?(?:${date})|${weekday})(?![\p{L}\d])`;
  return new RegExp(String.raw`${spaced}|(?:\d{4}年)?\d{1,2}月(?:\d{1,2}日)?`, 'gu');
}

let dates: RegExp | undefined;

/** Folded, and with a mark in place of each date and time. A year alone stays, since people edit those. */
export function withoutDates(text: string): string {
  return /\d|day\b/i.test(text) ? fold(text).replace((dates ??= datePattern()), '0') : fold(text);
}

/** The words that only an edit would change. */
export function steadyWords(text: string): string[] {
  return splitWords(withoutDates(text)).filter((word) => !/\d/.test(word));
}

/** The words that one list has more often than the other. */
export function surplus(words: string[], others: string[]): string[] {
  const left = new Map<string, number>();
  for (const word of others) left.set(word, (left.get(word) ?? 0) + 1);
  return words.filter((word) => {
    const count = left.get(word) ?? 0;
    left.set(word, count - 1);
    return count <= 0;
  });
}
