import { wholeMonths, type Period } from './periods';

/** Stands for a figure that is unknown. */
export const DASH = '–';

const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const [oneDecimal, twoDecimals] = [1, 2].map(
  (digits) => new Intl.NumberFormat('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }),
) as [Intl.NumberFormat, Intl.NumberFormat];
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

export function formatCount(value: number | null): string {
  if (value === null) return DASH;
  // A table has a thousand counts, most of them small, and `Intl` takes ten times as long.
  return value > 0 && value < 1000 && Number.isInteger(value) ? String(value) : whole.format(value);
}

/** Abbreviates from 100,000 up, where the last digits stop mattering at a glance. */
export function formatCompact(value: number | null, from = 100_000): string {
  return value !== null && Math.abs(value) >= from ? compact.format(value) : formatCount(value);
}

/** By its shape, since `Intl` formats any such code and its list of known ones lags. */
export function isCurrency(code: string): boolean {
  return /^[A-Z]{3}$/.test(code);
}

const moneyFormats = new Map<string, Intl.NumberFormat>();

/** In whole units, unless that would hide most of it. Without a currency it is a bare number. */
export function formatMoney(amount: number | null, currency?: string | null, { compactFrom = Infinity } = {}): string {
  if (amount === null) return DASH;
  const size = Math.abs(amount);
  const digits = size < 10 && !Number.isInteger(size) ? 2 : 0;
  const options: Intl.NumberFormatOptions = {
    ...(currency && { style: 'currency', currency }),
    ...(size >= compactFrom
      ? { notation: 'compact', maximumSignificantDigits: 3 }
      : { minimumFractionDigits: digits, maximumFractionDigits: digits }),
  };
  const key = JSON.stringify(options);
  if (!moneyFormats.has(key)) moneyFormats.set(key, new Intl.NumberFormat('en-US', options));
  return moneyFormats.get(key)!.format(amount);
}

/** A fraction as a percentage. Below 1% it keeps two decimals, so that a small rate does not read as none. */
export function formatPercent(fraction: number | null): string {
  if (fraction === null) return DASH;
  const percent = Math.abs(fraction * 100);
  return `${(percent > 0 && percent < 1 ? twoDecimals : oneDecimal).format(fraction * 100)}%`;
}

export function formatSigned(value: number | null, format: (size: number) => string = formatCount): string {
  if (value === null) return DASH;
  return `${value === 0 ? '' : value > 0 ? '+' : '−'}${format(Math.abs(value))}`;
}

export function formatPosition(position: number | null): string {
  return position === null ? DASH : position.toFixed(1);
}

export function formatDate(date: string, { year = true } = {}): string {
  return `${Number(date.slice(8, 10))} ${MONTH_NAMES[Number(date.slice(5, 7)) - 1]?.slice(0, 3)}${year ? ` ${date.slice(0, 4)}` : ''}`;
}

export function formatPeriod({ start, end }: Period): string {
  if (start === end) return formatDate(start);
  return `${formatDate(start, { year: start.slice(0, 4) !== end.slice(0, 4) })} – ${formatDate(end)}`;
}

/** What a period is made of, as in "the same weeks last year". */
export function unitsOf(period: Period): string {
  return ['weeks', 'month'][wholeMonths(period)] ?? 'months';
}

export function plural(count: number, singular: string, pluralForm = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : pluralForm}`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : (items[0] ?? '');
}
