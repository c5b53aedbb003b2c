import { SheetOpener } from '@/lib/data/reader/files/open-sheets';
import { Budget } from '@/lib/data/reader/limits';
import type { InputFile, Table } from '@/lib/data/reader/types';

const tidied = (text: string): string => text.replace(/\s+/g, ' ').trim().normalize('NFC');

/** The reader tidies spaces, line breaks and accents. This finds the cells that each of its keywords came from. */
export async function givenSpellings(file: InputFile, tables: Table[]): Promise<(keyword: string) => string[]> {
  const spellings = new Map<string, string[]>();
  const opener = new SheetOpener({}, new Budget());
  try {
    await opener.open([file]);
    for (const sheet of opener.sheets) {
      const column = tables.find((table) => table.file === sheet.name)?.columns.query;
      if (column === undefined) continue;
      for await (const lines of sheet.lines()) {
        for (const { cells } of lines) {
          const cell = cells[column] ?? '';
          const keyword = tidied(cell);
          const known = spellings.get(keyword) ?? [];
          if (!known.includes(cell)) spellings.set(keyword, [...known, cell]);
        }
      }
    }
  } finally {
    opener.close();
  }
  return (keyword) => spellings.get(keyword) ?? [keyword];
}
