import { SheetOpener } from './files/open-sheets';
import { withReplay } from './files/replay-lines';
import { readIndexing } from './indexing/read-indexing';
import { Budget, limits, type Spend } from './limits';
import { nameUnusedReports } from './name-reports';
import { joinExports } from './search-export';
import { surveySheet } from './survey-sheet';
import type { InputFile, Reading, ReadOptions, Sheet, Table } from './types';

/** Any few lines of text pass for a bare list, so beside real tables in a workbook or archive they are taken for notes. */
function setNotesAside(reading: Reading): void {
  const isBare = ({ kind, preview }: Table): boolean => kind === 'keywords' && preview.header.join('') === '';
  const withTables = new Set(reading.tables.filter((table) => !isBare(table)).map(({ container }) => container));
  const notes = reading.tables.filter((table) => isBare(table) && table.container && withTables.has(table.container));
  reading.tables = reading.tables.filter((table) => !notes.includes(table));
  const reason = 'It looks like notes. If it lists keywords, put "Keyword" above them.';
  reading.skipped.push(...notes.map(({ file }) => ({ file, reason })));
}

/** A workbook's rows count against its own limit too. */
function spending(sheets: Sheet[], budget = new Budget()): (sheet: Sheet) => Spend {
  const workbooks = new Map(sheets.map(({ container }) => [container, new Budget()]));
  return (sheet) => (limit, amount) => {
    budget.spend(limit, amount, sheet.name);
    if (limit === 'rows' && sheet.format !== 'text')
      workbooks.get(sheet.container)!.spend('workbookRows', amount, sheet.container);
  };
}

/** Lines that may be titles and headings, and so no rows. A file that close to the limit is refused as it is read. */
const HEAD_LINES = 300;

async function refuseTooManyRows(sheets: Sheet[]): Promise<void> {
  const spendingOn = spending(sheets);
  for (const sheet of sheets) {
    const rows = await sheet.countRows(limits[sheet.format === 'text' ? 'rows' : 'workbookRows'].max + HEAD_LINES);
    spendingOn(sheet)('rows', Math.max(0, rows - HEAD_LINES));
  }
}

/**
 * The one way in for files. It streams through them once, checking every row, and hands `work` a description of each
 * table. Until `work` returns, a table's rows can be streamed again.
 */
export async function readFiles<Result>(
  files: InputFile[],
  options: ReadOptions & {
    onProgress?: (fraction: number, file: string) => void;
    /** A temporary folder that lasts until `work` returns. With it, a large table is parsed only once. */
    replayFolder?: string;
  },
  work: (reading: Reading) => Result | Promise<Result>,
): Promise<Result> {
  const budget = new Budget();
  const opener = new SheetOpener(options, budget);
  try {
    await opener.open(files);
    const reading: Reading = { tables: [], unknown: [], skipped: opener.skipped };
    await refuseTooManyRows(opener.sheets);
    const { exports, others } = await readIndexing(opener.sheets, options, reading.skipped);
    if (exports.length > 0) reading.indexing = exports;
    const allBytes = others.reduce((sum, { bytes }) => sum + bytes, 0);
    const spendingOn = spending(opener.sheets, budget);
    const unusedReports = new Map<string, string>();
    let bytesRead = 0;
    for (const sheet of options.replayFolder ? withReplay(others, options.replayFolder) : others) {
      const spend = spendingOn(sheet);
      const onBytes = (count: number): void => options.onProgress?.((bytesRead += count) / allBytes, sheet.name);
      await surveySheet(sheet, reading, { options, spend, onBytes, unusedReports });
    }
    nameUnusedReports(reading, unusedReports);
    setNotesAside(reading);
    joinExports(reading, options);
    return await work(reading);
  } finally {
    opener.close();
  }
}
