import { AppError } from '@/lib/platform/errors';

const MB = 1024 * 1024;

export const limits = {
  uploadBytes: { max: 200 * MB, text: 'An upload may be at most 200 MB' },
  unpackedBytes: { max: 1024 * MB, text: 'An upload may unpack to at most 1 GB' },
  files: { max: 100, text: 'An upload or archive may hold at most 100 files' },
  rows: { max: 5_000_000, text: 'An upload may hold at most 5 million rows' },
  workbookRows: { max: 500_000, text: 'A workbook may hold at most 500,000 rows' },
  // The rest bound what has to be held in memory or walked without yielding a row.
  workbookText: { max: 100 * MB, text: 'A workbook may hold at most 100 MB of text' },
  nestedBytes: { max: 50 * MB, text: 'Workbooks and archives inside an archive may total at most 50 MB' },
  rowBytes: { max: MB, text: 'A row may be at most 1 MB long' },
  emptyRows: { max: 1_100_000, text: 'An upload may hold at most 1,100,000 empty rows' },
  remarks: { max: 20_000, text: 'An upload may hold at most 20,000 remarks between its rows' },
  tables: { max: 1000, text: 'An upload may hold at most 1,000 tables' },
  dates: { max: 100_000, text: 'A table may name at most 100,000 different dates or times' },
};

export type Limit = keyof typeof limits;

export type Spend = (limit: Limit, amount: number) => void;

export function tooLarge(limit: Limit, file?: string): AppError {
  const message = `${limits[limit].text}. Split the export and import the parts one by one.`;
  return new AppError('too_large', file ? `${file}: ${message}` : message);
}

/** What one upload has used of each limit. */
export class Budget {
  private readonly used: Partial<Record<Limit, number>> = {};

  spend(limit: Limit, amount: number, file?: string): void {
    if ((this.used[limit] = (this.used[limit] ?? 0) + amount) > limits[limit].max) throw tooLarge(limit, file);
  }
}
