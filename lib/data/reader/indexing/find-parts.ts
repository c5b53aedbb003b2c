import { fieldNamed, fold } from '../languages/vocabulary';
import { columnSample, filledCount, isComment, mostly, trimmedCells } from '../layout/cells';
import { unusedByHeader, unusedByName } from '../layout/unused-reports';
import { LineCursor } from '../line-cursor';
import type { Sheet } from '../types';
import { isDate } from '../values/dates';
import { isNumeric } from '../values/numbers';
import type { IndexingKind } from './types';

export interface Part {
  sheet: Sheet;
  kind: IndexingKind;
  headerLine: number;
  header: string[];
  /** Where the table's values stand, in Search Console's own order. Negative for one that it lacks. */
  columns: number[];
}

interface Top extends Pick<Part, 'sheet' | 'headerLine' | 'header'> {
  sample: string[][];
}

/** The report lists at most 1,000 pages, so a larger sheet is something else. */
const MAX_BYTES = 4 * 2 ** 20;
const TOP_LINES = 40;

/** Search Console names its downloads in English, whatever their language. */
export const DOWNLOAD_NAME = /-Coverage(?:-(Valid|Drilldown))?-(20\d\d-\d\d-\d\d)/;

/** Reasons keep these terms in every language. */
const TECHNICAL_REASON = /noindex|robots\.txt|404|5xx/i;

const named = (list: string): Set<string> => new Set(list.split(',').map(fold));

const names = {
  notIndexed: named('Not indexed,Nicht indexiert,Non indexées,Sin indexar,Não indexadas,未登録'),
  indexed: named('Indexed,Indexiert,Dans l’index,Indexadas,Indexados,登録済み'),
  reason: named('Reason,Grund,Raison,Motivo,理由'),
  source: named('Source,Quelle,Fuente,Origem,ソース'),
  validation: named('Validation,Validierung,Validación,Validação,確認'),
  pages: named('Pages,Seiten,Páginas,ページ'),
  sitemap: named('Sitemap,サイトマップ'),
};

async function topOf(sheet: Sheet): Promise<Top | null> {
  const cursor = new LineCursor(sheet.lines());
  const lines = await cursor.peek(TOP_LINES).finally(() => cursor.close());
  const [first, ...rest] = lines.filter((line) => filledCount(line.cells) > 1 && !isComment(line));
  if (!first) return null;
  const sample = rest.map(({ cells }) => cells);
  return { sheet, headerLine: first.number, header: trimmedCells(first.cells), sample };
}

const partOf = ({ sheet, headerLine, header }: Top, kind: IndexingKind, columns: number[]): Part => ({
  sheet,
  headerLine,
  header,
  kind,
  columns,
});

const filledColumns = ({ header }: Top): number[] => [...header.keys()].filter((column) => header[column]);

function holds(top: Top, column: number | undefined, test: (cell: string) => boolean): boolean {
  return column !== undefined && mostly(columnSample(top.sample, column), test);
}

/** The overview's chart and its tables of reasons, by their headers or by reasons that only this report gives. */
function byContent(top: Top): Part | null {
  const folded = top.header.slice(0, 12).map((name) => fold(name.slice(0, 100)));
  const at = (name: keyof typeof names): number => folded.findIndex((each) => names[name].has(each));
  const field = (name: string): number => top.header.slice(0, 12).findIndex((each) => fieldNamed(each) === name);
  if (at('notIndexed') >= 0 && at('indexed') >= 0 && field('date') >= 0 && field('clicks') < 0)
    return partOf(top, 'indexingDays', [field('date'), at('notIndexed'), at('indexed'), field('impressions')]);
  if (at('reason') >= 0 && at('source') >= 0 && at('validation') >= 0)
    return partOf(top, 'indexingReasons', [at('reason'), at('pages') >= 0 ? at('pages') : top.header.length - 1]);
  const [reason, source, validation, pages, more] = filledColumns(top);
  const isWordy = (cell: string): boolean => !isNumeric(cell);
  const isLike =
    more === undefined &&
    holds(top, pages, isNumeric) &&
    [source, validation].every((column) => holds(top, column, isWordy)) &&
    top.header.every((name) => !['query', 'page'].includes(fieldNamed(name) ?? '') || name === top.header[pages!]) &&
    columnSample(top.sample, reason!).filter((cell) => TECHNICAL_REASON.test(cell)).length > 1;
  return isLike ? partOf(top, 'indexingReasons', [reason!, pages!]) : null;
}

function asSettings(top: Top): Part | null {
  const [name, value, more] = filledColumns(top);
  const isLike = more === undefined && top.sample.length <= 3 && names.sitemap.has(fold(top.sample[0]?.[name!] ?? ''));
  return isLike ? partOf(top, 'indexingSettings', [name!, value!]) : null;
}

function asPages(top: Top): Part | null {
  const [url, crawled, more] = filledColumns(top);
  const isCrawlDate = (cell: string): boolean => isDate(cell) || /1970|n\/a/i.test(cell) || !/\d/.test(cell);
  const isLike =
    more === undefined &&
    fold(top.header[url!]!) === 'url' &&
    holds(top, url, (cell) => /^https?:\/\//i.test(cell)) &&
    columnSample(top.sample, crawled!).every(isCrawlDate) &&
    fieldNamed(top.header[crawled!]!) !== 'title';
  return isLike ? partOf(top, 'indexingPages', [url!, crawled!]) : null;
}

/** Beside a part that is known, the others can be told by their shape, in any language. */
function byShape(top: Top, known: Part[], isNamed: boolean): Part | null {
  const columns = filledColumns(top);
  const sibling = (kind: IndexingKind): Part | undefined => known.find((part) => part.kind === kind);
  const isPlain = columns.slice(1, 3).every((column) => !fieldNamed(top.header[column]!));
  if (holds(top, columns[0], isDate)) {
    const isOverview = (isNamed || sibling('indexingReasons')) && !sibling('indexingDays');
    if (columns.length === 4 && isPlain && isOverview && !unusedByHeader(top.header, false))
      return partOf(top, 'indexingDays', columns);
    const isOfPages = sibling('indexingPages') && columns.length <= 3 && !fieldNamed(top.header[columns[1]!]!);
    return isOfPages ? partOf(top, 'indexingAffected', columns.slice(0, 2)) : null;
  }
  const isTwin = top.header.join() === sibling('indexingReasons')?.header.join();
  if (isTwin) return partOf(top, 'indexingReasons', sibling('indexingReasons')!.columns);
  if (isNamed && columns.length === 4) return partOf(top, 'indexingReasons', [columns[0]!, columns[3]!]);
  return isNamed && columns.length === 2 && top.sample.length <= 3 ? partOf(top, 'indexingSettings', columns) : null;
}

function partsAmong(tops: Top[]): Part[] {
  const isNamed = (top: Top): boolean => DOWNLOAD_NAME.test(top.sheet.name);
  // Other reports list pages in the same way, so only the settings or the name tell that they are these.
  const hasSettings = tops.some((top) => asSettings(top));
  const known = tops.flatMap((top) => byContent(top) ?? (hasSettings || isNamed(top) ? asPages(top) : null) ?? []);
  const rest = tops.filter(({ sheet }) => !known.some((part) => part.sheet === sheet));
  const mayHaveSettings = known.length > 0 || tops.length === 1;
  return [
    ...known,
    ...rest.flatMap((top) => (mayHaveSettings ? asSettings(top) : null) ?? byShape(top, known, isNamed(top)) ?? []),
  ];
}

/** The sheets that belong to a Page indexing report, by the archive, workbook or folder that they came in. */
export async function findParts(sheets: Sheet[]): Promise<Part[][]> {
  const tops: Top[] = [];
  for (const sheet of sheets) {
    const isOther = !DOWNLOAD_NAME.test(sheet.name) && unusedByName(sheet.name) !== undefined;
    const top = sheet.bytes <= MAX_BYTES && !isOther && (await topOf(sheet));
    if (top) tops.push(top);
  }
  const folderOf = ({ sheet }: Top): string => sheet.container || sheet.name.replace(/[^/\\]*$/, '');
  return [...Map.groupBy(tops, folderOf).values()].map(partsAmong).filter((parts) => parts.length > 0);
}
