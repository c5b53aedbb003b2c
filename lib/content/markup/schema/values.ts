import { MONTH_NAMES } from '@/lib/analysis/format';
import { plainName } from '../choice';

/** Reads one given value. Undefined means that it is not what `expects` says. */
export interface Reader<Value> {
  expects: string;
  read: (given: unknown) => Value | undefined;
}

function textOf(given: unknown): string | undefined {
  if (typeof given !== 'string' && typeof given !== 'number') return undefined;
  return String(given).toWellFormed().replaceAll('\0', '').trim() || undefined;
}

export function fromText<Value>(expects: string, read: (text: string) => Value | undefined): Reader<Value> {
  return {
    expects,
    read(given) {
      const text = textOf(given);
      return text === undefined ? undefined : read(text);
    },
  };
}

export const plainText = fromText('text', (text) => text);

/** A path is completed from `base`, where there is one. */
export const webAddress = (base?: string): Reader<string> =>
  fromText('an http or https address, or a path', (text) => {
    if (!base && /^\.{0,2}\/(?!\/)/.test(text)) return text;
    const url = URL.parse(text, /^\.{0,2}\/|^[^\s:]+\.\w{2,5}$/.test(text) ? base : undefined);
    return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
  });

const ISO_MOMENT =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;
const SPELLED_DATE = /^(?:(\d\d?)(?:st|nd|rd|th)? ([a-z]{3,})\.?|([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?),? (\d{4})$/i;

function realDate(year: string, month: string | number, day: string): string | undefined {
  const date = `${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

/** 03/04/2026 is refused, since it is two different days. No time or zone is added to what has none. */
export const moment = fromText('a date such as 2026-03-14 or 2026-03-14T19:00:00+01:00', (text) => {
  const [, year, month, day, time, zone = ''] = ISO_MOMENT.exec(text) ?? [];
  if (year) {
    const date = realDate(year, month!, day!);
    return date && time ? `${date}T${time}${zone.replace(/(\d\d)(\d\d)/, '$1:$2')}` : date;
  }
  const spelled = SPELLED_DATE.exec(text);
  if (!spelled) return undefined;
  const name = (spelled[2] ?? spelled[3]!).toLowerCase();
  const monthNumber = MONTH_NAMES.findIndex((known) => known.toLowerCase().startsWith(name)) + 1;
  return realDate(spelled[5]!, monthNumber, spelled[1] ?? spelled[4]!);
});

const SPELLED_DURATION = /^(?:(\d+(?:\.\d+)?) ?h(?:ours?|rs?)?)?(?:,? ?(?:and )?(\d+) ?m(?:inutes?|ins?)?)?$/i;

/** A bare number is refused, since it names no unit. */
export const duration = fromText('a duration such as PT1H30M or “1 hour 30 minutes”', (text) => {
  if (/^P(?=\d|T\d)(\d+[YMWD])*(T(\d+[HMS])+)?$/i.test(text)) return text.toUpperCase();
  const spelled = SPELLED_DURATION.exec(text);
  if (!spelled) return undefined;
  const total = Math.round(Number(spelled[1] ?? 0) * 60 + Number(spelled[2] ?? 0));
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  return `PT${hours ? `${hours}H` : ''}${minutes || !hours ? `${minutes}M` : ''}`;
});

/** A comma is a decimal one, unless three digits after it make it a thousands separator as well. */
export const decimal = fromText('a number', (text) =>
  /^-?\d+(\.\d+|,(?!\d{3}$)\d+)?$/.test(text) ? Number(text.replace(',', '.')) : undefined,
);

/** Search engines take a rating to be out of 5 unless told otherwise, and refuse one above its scale. */
export const score = (best = 5): Reader<number> => ({
  expects: `a number from 0 to ${best}; for another scale, give bestRating`,
  read(given) {
    const value = decimal.read(given);
    return value !== undefined && value >= 0 && value <= best ? value : undefined;
  },
});

export const count = fromText('a whole number', (text) =>
  /^(\d+|\d{1,3}(,\d{3})+)$/.test(text) ? Number(text.replaceAll(',', '')) : undefined,
);

const currencies = new Set(Intl.supportedValuesOf('currency'));
/** Only signs that stand for one currency: a dollar sign does not say which dollar. */
const currencyBySign: Record<string, string> = { '€': 'EUR', '£': 'GBP', '₹': 'INR', US$: 'USD' };

function currencyOf(text: string): string | undefined {
  const code = text.toUpperCase();
  return currencies.has(code) ? code : Object.hasOwn(currencyBySign, code) ? currencyBySign[code] : undefined;
}

export const currency = fromText('a currency code such as USD', currencyOf);

export interface Price {
  amount: string;
  currency?: string;
}

/** "1.299" from a European shop and from an American one are different prices, so it is refused as text. */
function amountOf(digits: string): string | undefined {
  if (/^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d\d?)?$/.test(digits)) return digits.replaceAll(',', '');
  return /^(\d+|\d{1,3}(\.\d{3})+),\d\d?$/.test(digits) ? digits.replaceAll('.', '').replace(',', '.') : undefined;
}

const writtenPrice = fromText('a price such as 49.90', (text): Price | undefined => {
  if (plainName(text) === 'free') return { amount: '0' };
  const parts = /^([A-Z]{0,3}\p{Sc}?)([\d.,]+)(\p{Sc}?[A-Z]{0,3})$/u.exec(text.replace(/\s/g, '').toUpperCase());
  const amount = parts && amountOf(parts[2]!);
  if (!amount) return undefined;
  const named = currencyOf(parts[3]!) ?? currencyOf(parts[1]!);
  // The k of 5k is no currency, and dropping it would change the price.
  return !named && /[A-Z]/.test(parts[3]!) ? undefined : { amount, currency: named };
});

export const price: Reader<Price> = {
  expects: writtenPrice.expects,
  read: (given) => (typeof given === 'number' && given >= 0 ? { amount: String(given) } : writtenPrice.read(given)),
};

/** One of a schema.org enumeration's members, as its address. */
export function member(names: string[], aliases: Record<string, string> = {}): Reader<string> {
  const known = new Map([...names.map((name) => [plainName(name), name] as const), ...Object.entries(aliases)]);
  return {
    expects: `one of ${names.join(', ')}`,
    read(given) {
      const name = known.get(plainName(String(given).replace(/^https?:\/\/schema\.org\//, '')));
      return name && `https://schema.org/${name}`;
    },
  };
}

/** The categories that Google knows, each of which ends in "Application". */
const categories =
  `Game SocialNetworking Travel Shopping Sports Lifestyle Business Design Developer Driver Educational Health
  Finance Security Browser Communication DesktopEnhancement Entertainment Multimedia Home Utilities Reference`.split(
    /\s+/,
  );

export const applicationCategory = fromText(`one of ${categories.join(', ')}`, (text) => {
  const wanted = plainName(text).replace(/(application|app|tool|software)s?$/, '');
  const name = categories.find((known) => plainName(known) === wanted);
  return name && `${name}Application`;
});
