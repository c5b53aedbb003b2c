import { SheetOpener } from './files/open-sheets';
import { Budget, type Limit } from './limits';
import { joinExports } from './search-export';
import { surveySheet } from './survey-sheet';
import type { InputFile, Reading, ReadOptions, Table } from './types';

/** Any few lines of text pass for a bare list, so beside real tables in a workbook or archive they are taken for notes. */
function setNotesAside(reading: Reading): void {
  const isBare = ({ kind, preview }: Table): boolean => kind === 'keywords' && preview.header.join('') === '';
  const withTables = new Set(reading.tables.filter((table) => !isBare(table)).map(({ container }) => container));
  const notes = reading.tables.filter((table) => isBare(table) && table.container && withTables.has(table.container));
  reading.tables = reading.tables.filter((table) => !notes.includes(table));
  const reason = 'It looks like notes. If it lists keywords, put "Keyword" above them.';
  reading.skipped.push(...notes.map(({ file }) => ({ file, reason })));
}

/**
 * The one way in for files. It streams through them once, checking every row, and hands `work` a description of each
 * table. Until `work` returns, a table's rows can be streamed again.
 */
export async function readFiles<Result>(
  files: InputFile[],
  options: ReadOptions & { onProgress?: (fraction: number, file: string) => void },
  work: (reading: Reading) => Result | Promise<Result>,
): Promise<Result> {
  const budget = new Budget();
  const opener = new SheetOpener(options, budget);
  try {
    await opener.open(files);
    const reading: Reading = { tables: [], unknown: [], skipped: opener.skipped };
    const allBytes = opener.sheets.reduce((sum, { bytes }) => sum + bytes, 0);
    const workbooks = new Map(opener.sheets.map(({ container }) => [container, new Budget()]));
    let bytesRead = 0;
    for (const sheet of opener.sheets) {
      const spend = (limit: Limit, amount: number): void => {
        budget.spend(limit, amount, sheet.name);
        if (limit === 'rows' && sheet.format !== 'text')
          workbooks.get(sheet.container)!.spend('workbookRows', amount, sheet.container);
      };
      const onBytes = (count: number): void => options.onProgress?.((bytesRead += count) / allBytes, sheet.name);
      await surveySheet(sheet, reading, { options, spend, onBytes });
    }
    setNotesAside(reading);
    joinExports(reading, options.dateOrder);
    return await work(reading);
  } finally {
    opener.close();
  }
}
