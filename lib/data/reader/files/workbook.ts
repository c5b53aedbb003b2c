import { SAXParser } from 'sax';
import { excerpt, fault } from '../faults';
import { Budget } from '../limits';
import type { Line, Sheet } from '../types';
import type { Archive } from './archive';
import { countSheetRows } from './count-rows';
import type { Source } from './source';

// Sheets are streamed as XML because workbook libraries hold a whole sheet in memory before any limit can apply.

interface XmlHandlers {
  open?: (tag: string, attributes: Record<string, string>) => void;
  /** With the text since the last opening tag. */
  close?: (tag: string, text: string) => void;
}

const MAX_COLUMNS = 500;
const MAX_CELL_LENGTH = 40_000;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Yields the size of each chunk once its tags have been handled. */
async function* walkXml(source: Source, { open, close }: XmlHandlers): AsyncGenerator<number> {
  const parser = new SAXParser(true, { maxTagDepth: 64 });
  const decoder = new TextDecoder();
  let text = '';
  parser.onerror = (error) => {
    throw fault({ file: source.name }, `the workbook is damaged (${excerpt(error.message)}). Save it again.`);
  };
  parser.ontext = parser.oncdata = (more) => void (text.length < MAX_CELL_LENGTH && (text += more));
  parser.onopentag = ({ name, attributes }) => {
    text = '';
    open?.(localName(name), attributes);
  };
  parser.onclosetag = (name) => close?.(localName(name), text);
  for await (const chunk of source.chunks()) {
    parser.write(decoder.decode(chunk, { stream: true }));
    yield chunk.length;
  }
  parser.close();
}

async function readXml(source: Source | undefined, handlers: XmlHandlers): Promise<void> {
  if (source) await Array.fromAsync(walkXml(source, handlers));
}

function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

async function readSharedStrings(source: Source | undefined, budget: Budget, file: string): Promise<string[]> {
  budget.spend('workbookText', source?.size ?? 0, file);
  const strings: string[] = [];
  let current = '';
  // Japanese Excel keeps the reading of a word beside it.
  let isPhonetic = false;
  await readXml(source, {
    open: (tag) => void (isPhonetic ||= tag === 'rPh'),
    close(tag, text) {
      if (tag === 't' && !isPhonetic) current += text;
      if (tag !== 'si') return;
      strings.push(unescapeText(current));
      current = '';
      isPhonetic = false;
    },
  });
  return strings;
}

function columnOf(reference: string): number {
  return [...reference.split(/\d/, 1)[0]!].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function* sheetLines(
  source: Source,
  strings: string[],
  onBytes?: (count: number) => void,
): AsyncGenerator<Line[]> {
  const batch: Line[] = [];
  let line: Line = { number: 0, cells: [] };
  let column = -1;
  let type = 'n';
  const handlers: XmlHandlers = {
    open(tag, { r: reference, t: cellType }) {
      if (tag === 'row') {
        const number = Math.max(Number(reference) || 0, line.number + 1);
        // Empty rows are left out of the file, but one marks where a table ends.
        if (number > line.number + 1) batch.push({ number: number - 1, cells: [] });
        line = { number, cells: [] };
        column = -1;
      } else if (tag === 'c') {
        column = reference ? columnOf(reference) : column + 1;
        type = cellType ?? 'n';
      }
    },
    close(tag, text) {
      if (tag === 'row') batch.push(line);
      if ((tag !== 'v' && tag !== 't') || !text || !(column >= 0 && column < MAX_COLUMNS)) return;
      while (line.cells.length <= column) line.cells.push('');
      if (type === 's') line.cells[column] = strings[Number(text)] ?? '';
      else if (type === 'n') line.cells[column] = String(Number(Number(text).toPrecision(15)));
      else line.cells[column] = (line.cells[column] + unescapeText(text)).slice(0, MAX_CELL_LENGTH);
    },
  };
  for await (const size of walkXml(source, handlers)) {
    onBytes?.(size);
    yield batch.splice(0);
  }
}

export async function openWorkbook({ members }: Archive, name: string, budget: Budget): Promise<Sheet[]> {
  const parts = new Map<string, Source | undefined>();
  await readXml(members.get('xl/_rels/workbook.xml.rels'), {
    open(tag, { Id: id, Target: target }) {
      if (tag === 'Relationship' && id && target) parts.set(id, members.get(target.replace(/^(\/xl\/)?/, 'xl/')));
    },
  });
  const strings = await readSharedStrings(members.get('xl/sharedStrings.xml'), budget, name);
  const sheets: Sheet[] = [];
  const ownBudget = new Budget();
  let format: Sheet['format'] = 'workbook';
  await readXml(members.get('xl/workbook.xml'), {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) format = 'workbook1904';
      if (tag !== 'sheet') return;
      ownBudget.spend('files', 1, name);
      const source = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      const sheetName = `${name}/${excerpt(attributes.name ?? '')}`;
      if (!source) throw fault({ file: sheetName }, 'the sheet is missing from the workbook. Save it again.');
      const lines: Sheet['lines'] = (onBytes) => sheetLines(source, strings, onBytes);
      const countRows: Sheet['countRows'] = (enough) => countSheetRows(source, enough);
      sheets.push({ name: sheetName, container: name, format, bytes: source.size, notes: [], lines, countRows });
    },
  });
  return sheets;
}
