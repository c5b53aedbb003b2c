import { normalized } from '@/lib/analysis/normalized';
import type { Provider, SearchType } from '@/lib/analysis/slices';
import type { Field } from '../fields';
import { ga4Senses, headersByLanguage } from './headers';
import { locales, words } from './words';

/** What is left of a name once case, accents, spacing and punctuation are set aside. */
export function fold(name: string): string {
  return normalized(name, 'NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}%]/gu, '');
}

function index(tables: Partial<Record<Field, string>>[]): Map<string, Field> {
  const entries = tables.flatMap((names) => Object.entries(names) as [Field, string][]);
  return new Map(entries.flatMap(([field, names]) => names.split('|').map((name) => [fold(name), field] as const)));
}

const fieldByName = index(Object.values(headersByLanguage));
const ga4FieldByName = index([ga4Senses]);
const LONGEST_NAME = 150;

/** A remark in brackets is passed over, as in `Time (UTC+01:00)`. */
export function fieldNamed(name: string, isFromGa4 = false): Field | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const folded = fold(name);
  const exact = (isFromGa4 ? ga4FieldByName.get(folded) : undefined) ?? fieldByName.get(folded);
  if (exact) return exact;
  const field = fieldByName.get(fold(name.replace(/[(（][^)）]*[)）]/g, '')));
  const isShareOfCount = name.includes('%') && field !== 'engagementRate' && field !== 'bounceRate' && field !== 'ctr';
  return isShareOfCount ? undefined : field;
}

const foldedWords = new Map(
  Object.entries(words).map(([meaning, list]) => [meaning, new Set(list.split('|').map(fold))]),
);

export function means(meaning: keyof typeof words, text: string): boolean {
  return text.length <= 30 && foldedWords.get(meaning)!.has(fold(text));
}

export function deviceNamed(text: string): string | undefined {
  return (['Mobile', 'Desktop', 'Tablet'] as const).find((device) => means(device, text));
}

export function searchTypeNamed(text: string): SearchType | undefined {
  return (['web', 'image', 'video', 'news', 'discover', 'googleNews'] as const).find((type) => means(type, text));
}

export function engineNamed(text: string): Provider | undefined {
  if (/^(?:microsoft )?bing\b|^bwt$/i.test(text)) return 'bing';
  return /^google(?:$|\.| search| organic)|^(?:gsc|search console)$/i.test(text) ? 'google' : undefined;
}

/** Each language lists first the heading of Search Console's own Pages table. */
const topPages = new Set(Object.values(headersByLanguage).flatMap(({ page }) => page?.split('|', 1).map(fold) ?? []));

export function isTopPages(name: string): boolean {
  return topPages.has(fold(name));
}

let months: Map<string, number | null> | undefined;

function monthNames(): Map<string, number | null> {
  const names = new Map<string, number | null>([['sept', 9]]);
  for (const locale of locales) {
    // With a day beside it, a month takes the case that it has in dates.
    for (const options of [{ month: 'short' }, { month: 'long' }, { month: 'long', day: 'numeric' }] as const) {
      const format = new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(Date.UTC(2026, month - 1, 15));
        const name = fold(parts.find((part) => part.type === 'month')?.value ?? '');
        names.set(name, names.has(name) && names.get(name) !== month ? null : month);
      }
    }
  }
  return names;
}

/** From 1 to 12. Null for what is no month, or is different months in different languages. */
export function monthNamed(name: string): number | null {
  return (months ??= monthNames()).get(fold(name)) ?? null;
}

let countries: Map<string, string> | undefined;

function countryNames(): Map<string, string> {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const namers = locales.map((locale) => new Intl.DisplayNames(locale, { type: 'region', fallback: 'none' }));
  // Withdrawn codes, such as DD, have the name of the country that followed.
  const regions = codes.filter((code) => namers[0]!.of(code) && new Intl.Locale(`und-${code}`).region === code);
  // The first language, English, has the last word.
  return new Map(namers.toReversed().flatMap((namer) => regions.map((code) => [fold(namer.of(code) ?? code), code])));
}

/** Its two-letter code. */
export function countryNamed(name: string): string | undefined {
  return (countries ??= countryNames()).get(fold(name));
}

export function isCountry(name: string): boolean {
  return countryNamed(name) !== undefined;
}
