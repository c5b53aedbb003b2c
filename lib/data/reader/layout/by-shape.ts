import { addDays } from '@/lib/analysis/periods';
import { splitOrigin } from '@/lib/analysis/urls';
import type { Columns, Field } from '../fields';
import { deviceNamed, fieldNamed, isCountry, means } from '../languages/vocabulary';
import { isDate, parseMoment } from '../values/dates';
import { isNumeric, looseNumber } from '../values/numbers';
import type { Block } from './by-name';
import { columnSample, mostly } from './cells';

export function isAddress(value: string): boolean {
  return value.startsWith('/') || splitOrigin(value) !== null;
}

/** Days, months or ranges that follow one another. Dates further apart could each stand for a day or for a week. */
export function isCalendar(cells: string[]): boolean {
  const values = cells.filter((value) => !means('total', value));
  return (['dmy', 'mdy'] as const).some((order) => {
    const moments = values.flatMap((value) => parseMoment(value, order) ?? []);
    const starts = new Set(moments.map(({ start }) => start));
    return moments.length >= 0.8 * values.length && moments.some(({ end }) => starts.has(addDays(end, 1)));
  });
}

/** What the key of a Search Console table is, going by its values. */
export function keyByValues(cells: string[]): Field | null {
  const values = cells.filter((value) => !means('total', value));
  if (values.length === 0 || values.some((value) => /^[[{]/.test(value))) return null;
  if (mostly(values, isAddress)) return 'page';
  if (mostly(values, isDate)) return 'date';
  if (mostly(values, isNumeric)) return null;
  const isDevice = (value: string): boolean => Boolean(deviceNamed(value)) || /^(?:Mobi|Tablet)\S*$/.test(value);
  if (values.length <= 3 && values.filter(isDevice).length * 2 > values.length) return 'device';
  // Google gives queries in lower case, and its own labels with a capital.
  const hasCapitals = mostly(values, (value) => value !== value.toLowerCase());
  const isCaseless = mostly(values, (value) => value.toUpperCase() === value.toLowerCase());
  if ((hasCapitals || isCaseless) && values.filter(isCountry).length * 2 > values.length) return 'country';
  if (!hasCapitals) return 'query';
  return values.length <= 20 ? 'appearance' : null;
}

/** The proof of a Search Console table: in every row the third figure is the first divided by the second. */
function ratesAgree(sample: string[][], { clicks, impressions, ctr, position }: Columns): boolean {
  const shown = sample.filter((cells) => looseNumber(cells[impressions!] ?? '', true) > 0 && cells[ctr!]?.trim());
  const agreeing = shown.filter((cells) => {
    const rate = looseNumber(cells[clicks!] ?? '', true) / looseNumber(cells[impressions!]!, true);
    return Math.abs(rate - looseNumber(cells[ctr!]!)) < 0.0051 && looseNumber(cells[position!] ?? '') >= 1;
  });
  return shown.length > 0 && agreeing.length >= 0.9 * shown.length;
}

/** The words that a period's clicks and impressions columns share. */
function sharedWords(first: string, second: string): string {
  const others = new Set(second.split(/\s+/));
  return (
    first
      .split(/\s+/)
      .filter((word) => others.has(word))
      .join(' ') || first
  );
}

/** Where clicks, impressions, rate and position stand. */
const GOOGLE_ORDER = [0, 1, 2, 3];
const BING_ORDER = [1, 0, 2, 3];

/** Search Console's or Bing's five columns, or a comparison's nine, under names in no known language. */
export function searchBlocksByShape(header: string[], sample: string[][]): Block[] | null {
  const first = header.findIndex(Boolean);
  const periods = (header.length - first - 1) / 4;
  if ((periods !== 1 && periods !== 2) || header.some(isNumeric)) return null;
  const blocksIn = (order: number[]): Block[] =>
    Array.from({ length: periods }, (_, period) => {
      const [clicks, impressions, ctr, position] = order.map((figure) => first + 1 + figure * periods + period);
      const label = periods === 2 ? sharedWords(header[clicks!]!, header[impressions!]!) : undefined;
      return { label, columns: { clicks, impressions, ctr, position } };
    });
  const blocks = (periods === 1 ? [GOOGLE_ORDER, BING_ORDER] : [GOOGLE_ORDER])
    .map(blocksIn)
    .find((some) => some.every(({ columns }) => ratesAgree(sample, columns)));
  if (!blocks) return null;
  const key = fieldNamed(header[first]!) ?? keyByValues(columnSample(sample, first));
  return key && blocks.map(({ label, columns }) => ({ label, columns: { ...columns, [key]: first } }));
}

/** One keyword or one address a line, as against prose, code or figures. */
export function bareListField(values: string[]): Field | null {
  if (mostly(values, isAddress)) return 'page';
  const isPhrase = (value: string): boolean =>
    value.length <= 120 && /\p{L}/u.test(value) && !/[{}<>=]|[.:;]$/.test(value);
  return mostly(values, isPhrase) ? 'query' : null;
}
