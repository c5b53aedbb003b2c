import { normalized } from '@/lib/analysis/normalized';
import { BadValue, quoted } from '../faults';
import { decimalMarkOf, numberParser, type DecimalMark, type NumberParser } from './numbers';

/** `€`, `R$`, `USD`, and the few currencies that are written as a word. */
const CURRENCY = /[A-Z]{0,3}\p{Sc}|(?<![A-Za-z])(?:[A-Z]{3}|kr\.?|Rs\.?|Rp|zł|Kč|Ft|lei)(?![A-Za-z])|[円元원]/u;

function split(cell: string): { amount: string; currency?: string } {
  const text = normalized(cell, 'NFKC');
  return /\d/.test(text)
    ? { amount: text.replace(CURRENCY, '').trim(), currency: CURRENCY.exec(text)?.[0] }
    : { amount: text.replace(/\p{Sc}/u, '') };
}

/**
 * Reads a column of revenue. The rest of a table is of use without it, so a cell that cannot be read refuses nothing.
 * The whole column is given up instead, since the sum of its other cells would pass for the total.
 */
export class RevenueColumn {
  /** The first cell that could not be read. */
  problem: { row: number; message: string } | null = null;
  private readonly parse: NumberParser;
  private currency?: string;

  constructor(
    readonly index: number,
    sample: string[],
    { tableMark, isFromGa4 }: { tableMark: DecimalMark | null; isFromGa4: boolean },
  ) {
    const cells = sample.map(split);
    const amounts = cells.map(({ amount }) => amount.replace(/^[-−(] ?|\)$/g, ''));
    // GA4 itself groups no thousands and names no currency, so its `12.345` has three decimals.
    const isAsExported = isFromGa4 && cells.every(({ amount, currency }) => !currency && !amount.includes(','));
    const mark = decimalMarkOf(amounts) ?? tableMark ?? (isAsExported ? '.' : null);
    this.parse = numberParser('revenue', { mark, sample: amounts });
  }

  /** Undefined once any cell has been found unreadable. The first pass over a table sees them all. */
  read(cells: string[], row: number): number | null | undefined {
    if (this.problem) return undefined;
    const cell = cells[this.index] ?? '';
    try {
      const { amount, currency } = split(cell);
      if (currency && currency !== (this.currency ??= currency))
        throw new BadValue(`${quoted(cell)} is in another currency than the rows above.`);
      return this.parse(amount);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      this.problem = { row, message: error.message };
      return undefined;
    }
  }
}
