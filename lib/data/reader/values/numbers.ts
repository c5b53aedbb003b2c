import { normalized } from '@/lib/analysis/normalized';
import { BadValue, quoted } from '../faults';
import { figureTypes, type FigureField } from '../fields';

export type DecimalMark = '.' | ',';

/** Null for a cell that gives no value. */
export type NumberParser = (cell: string) => number | null;

const BLANK = /^(?:|[-–—]+|null)$/i;
const NOT_AVAILABLE = /^(?:n\/?a|nan|none)$/i;
const DIGITS = /^\d{1,12}$/;
const PLAIN = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SPACED = /^\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?$/;
const GROUPED = {
  // Indian spreadsheets group by two above the thousands.
  ',': /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/,
  '.': /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/,
};
/** A thousand and more, or one with three decimals. */
const TWO_WAYS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const LARGEST = 1e12;

/** Folds full-width digits and no-break spaces, and drops the wrapping that keeps Excel from converting a cell. */
function tidy(cell: string): string {
  return normalized(cell, 'NFKC')
    .trim()
    .replace(/^(?:'|\+|="(.*)"$)/, '$1');
}

/** NaN for what is no number. `mark` decides only between the two readings of `1.234`. */
function toNumber(text: string, mark: DecimalMark): number {
  if (TWO_WAYS.test(text)) return Number(text.replace(/[.,]/, text.includes(mark) ? '.' : ''));
  let plain = text;
  if (SPACED.test(text)) plain = text.replace(/[ '’]/g, '');
  else if (GROUPED[','].test(text)) plain = text.replaceAll(',', '');
  else if (GROUPED['.'].test(text)) plain = text.replaceAll('.', '');
  plain = plain.replace(',', '.');
  return PLAIN.test(plain) ? Number(plain) : NaN;
}

/** For figures that never reach a thousand, so that a lone point or comma is always the decimal mark. */
function toSmallNumber(text: string): number {
  return toNumber(text, text.includes(',') ? ',' : '.');
}

/** A rough reading, for telling columns apart. Percentages become fractions. NaN for text. */
export function looseNumber(cell: string, isCount = false): number {
  const text = tidy(cell);
  const bare = text.replace(/^-|^% ?| ?%$/g, '');
  if (isCount) return toNumber(bare, bare.includes(',') ? '.' : ',');
  return toSmallNumber(bare) / (text.includes('%') ? 100 : 1);
}

export function isNumeric(cell: string): boolean {
  return cell.length < 40 && /[\d０-９]/.test(cell) && !Number.isNaN(looseNumber(cell));
}

/** The decimal mark that the cells show beyond doubt. Null where they show none, or both. */
export function decimalMarkOf(cells: string[]): DecimalMark | null {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    const text = tidy(cell);
    const [, mark] = /([.,])\d+ ?%?$/.exec(text) ?? [];
    if (!mark || TWO_WAYS.test(text) || !isNumeric(text)) continue;
    const isGrouping = text.indexOf(mark) !== text.lastIndexOf(mark);
    shown.add((mark === '.') === isGrouping ? ',' : '.');
  }
  return shown.size === 1 ? [...shown][0]! : null;
}

function checked(value: number, cell: string): number {
  if (value <= LARGEST) return value;
  if (value > LARGEST) throw new BadValue(`${quoted(cell)} is too large to be a real figure.`);
  throw new BadValue(`${quoted(cell)} is ${/^\s*[-−]\d/.test(cell) ? 'negative' : 'not a number'}.`);
}

/** A count is whole, so `1.234` is a thousand and more, unless the table uses that very mark for decimals. */
function readCount(text: string, mark: DecimalMark | null, hasThreeDecimals: boolean): number {
  const isTwoWays = TWO_WAYS.test(text);
  if (isTwoWays && mark && text.includes(mark) && !hasThreeDecimals) {
    throw new BadValue(
      `${quoted(text)} can be read two ways, as the table also uses "${mark}" for decimals. Save it without thousands separators.`,
    );
  }
  const value = checked(toNumber(text, mark ?? (text.includes(',') ? '.' : ',')), text);
  if (!Number.isInteger(value)) throw new BadValue(`${quoted(text)} is not a whole number.`);
  return value;
}

/** Keyword tools also write `1.2K`, `<10` and ranges such as `1K – 10K`, of which the lower end is kept. */
function readVolume(text: string, count: (text: string) => number): number {
  if (/^< ?\d+$/.test(text)) return 0;
  const lowerEnd = /^(\d.*?) ?[-–] ?\d[\d., ]*[KM]?$/i.exec(text)?.[1] ?? text;
  const [, digits, unit] = /^([\d.,]+) ?([KM])$/i.exec(lowerEnd) ?? [];
  if (!digits) return count(lowerEnd);
  return Math.round(checked(toSmallNumber(digits) * (unit!.toUpperCase() === 'K' ? 1e3 : 1e6), text));
}

/** Refunds can outweigh sales. Spreadsheets write that with a sign, or in brackets. */
function readMoney(text: string, mark: DecimalMark | null): number {
  const isNegative = /^[-−]|^\(.*\)$/.test(text);
  const bare = text.replace(/^[-−] ?|^\((.*)\)$/, '$1');
  const size = checked(toNumber(bare, mark ?? (bare.includes(',') ? '.' : ',')), text);
  return isNegative ? -size : size;
}

function readRate(text: string, isInPercent: boolean): number {
  const rate =
    checked(toSmallNumber(text.replace(/^% ?| ?%$/, '')), text) / (isInPercent || text.includes('%') ? 100 : 1);
  if (rate > 1) throw new BadValue(`${quoted(text)} is not a rate between 0 and 100%.`);
  return rate;
}

export interface ColumnStyle {
  mark: DecimalMark | null;
  /** The column's first cells. */
  sample: string[];
}

function readerFor(field: FigureField, { mark, sample }: ColumnStyle): (text: string) => number {
  const filled = sample.map(tidy).filter(Boolean);
  const hasThreeDecimals = filled.every((text) => text.endsWith(`${mark}000`));
  const count = (text: string): number => readCount(text, mark, hasThreeDecimals);
  switch (figureTypes[field]) {
    case 'count':
      return count;
    case 'volume':
      return (text) => readVolume(text, count);
    case 'position':
      return (text) => checked(toSmallNumber(field === 'difficulty' ? text.replace(/ ?%$/, '') : text), text);
    case 'amount':
      return (text) => checked(toNumber(text, mark ?? (text.includes(',') ? '.' : ',')), text);
    case 'money':
      return (text) => readMoney(text, mark);
    case 'rate': {
      // Most of the column decides, so that one stray figure cannot shrink the rest a hundredfold.
      const bare = filled.map(toSmallNumber).filter((rate) => rate > 0);
      const isInPercent = bare.filter((rate) => rate > 1).length * 2 > bare.length;
      return (text) => readRate(text, isInPercent);
    }
  }
}

export function numberParser(field: FigureField, style: ColumnStyle): NumberParser {
  const read = readerFor(field, style);
  const type = figureTypes[field];
  // Nearly every cell of a large file is plain, and skips the work above.
  const plain = type === 'rate' ? null : type === 'position' ? /^\d{1,4}(?:\.\d+)?$/ : DIGITS;
  return (cell) => {
    if (plain?.test(cell)) return Number(cell);
    const text = tidy(cell);
    return BLANK.test(text) || (type !== 'count' && NOT_AVAILABLE.test(text)) ? null : read(text);
  };
}
