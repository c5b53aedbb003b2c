import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readFiles } from '@/lib/data/reader/read-files';
import { file, zip } from '../../support/export-files';

/** Reads files as an upload would, with every table's rows gathered. */
export async function read(files, options = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-reader-'));
  const inputs = files.map(({ name, buffer }, index) => {
    writeFileSync(path.join(folder, String(index)), buffer);
    return { name, path: path.join(folder, String(index)) };
  });
  const gathered = async (table) => ({ ...table, rows: (await Array.fromAsync(table.rows())).flat() });
  try {
    return await readFiles(inputs, options, async (reading) => ({
      ...reading,
      tables: await Promise.all(reading.tables.map(gathered)),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The only table in some text. */
export async function readTable(content, options = {}) {
  const { tables, unknown, skipped } = await read([file('a.csv', content)], options);
  if (tables.length !== 1 || unknown.length > 0)
    throw new Error(`Not one table: ${JSON.stringify({ tables, unknown, skipped })}`);
  return tables[0];
}

/** A workbook as Excel lays it out, with inline text. Empty cells are left out. */
export function workbook(name, sheets, { date1904 = false } = {}) {
  const cell = (value, column) => {
    const reference = `r="${String.fromCharCode(65 + column)}1"`;
    if (typeof value === 'number') return `<c ${reference}><v>${value}</v></c>`;
    return value && `<c ${reference} t="inlineStr"><is><t>${value.replaceAll('&', '&amp;')}</t></is></c>`;
  };
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const names = Object.keys(sheets);
  const listed = names.map((title, index) => `<sheet name="${title}" r:id="r${index}"/>`).join('');
  const targets = names
    .map((_, index) => `<Relationship Id="r${index}" Target="/xl/worksheets/${index}.xml"/>`)
    .join('');
  return zip(name, [
    file('xl/workbook.xml', `<workbook><workbookPr date1904="${date1904}"/><sheets>${listed}</sheets></workbook>`),
    file('xl/_rels/workbook.xml.rels', `<Relationships>${targets}</Relationships>`),
    ...names.map((title, index) => file(`xl/worksheets/${index}.xml`, sheet(sheets[title]))),
  ]);
}
