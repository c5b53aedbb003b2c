import { isoDate } from '@/lib/platform/input';
import { excerpt, quoted } from '../faults';
import type { ReadOptions, Sheet, Skipped } from '../types';
import { DOWNLOAD_NAME, findParts, type Part } from './find-parts';
import { PartRows } from './part-rows';
import type { IndexingExport, IndexingKind, IndexingTable } from './types';

/** The second table of reasons lists pages that are indexed, with a warning. */
const WARNINGS_FILE = /\bn(?:on|icht|iet|[aã]o|o)[ _-]?[ck]r[ií]ti|重大ではない/i;
const WARNING = /^Indexed, |indexed without content/i;

/** Google writes the start of 1970, or a word, for a page that it has never crawled. */
const isNever = (cell: string): boolean => /1970|^25569$|[-/.]70$|^\D*$/.test(cell);

const REASON_LENGTH = 300;

const sumOf = (counts: (number | null)[]): number => counts.reduce<number>((sum, count) => sum + (count ?? 0), 0);

function readChart(part: Part, rows: PartRows, into: IndexingExport, options: ReadOptions): Partial<IndexingTable> {
  const dates = rows.days(0, options.dateOrder) as string[];
  const sorted = dates.toSorted();
  const period = sorted.length > 0 ? { start: sorted[0]!, end: sorted.at(-1)! } : null;
  into.asOf = period?.end ?? into.asOf;
  if (part.kind !== 'indexingDays') return { period };
  const days = rows.lines.flatMap((line, at) => {
    const [notIndexed, indexed] = [rows.count(line, 1), rows.count(line, 2)];
    return indexed === null || notIndexed === null ? [] : { date: dates[at]!, indexed, notIndexed };
  });
  into.days = [...new Map(days.map((day) => [day.date, day])).values()].sort((a, b) => a.date.localeCompare(b.date));
  into.asOf = into.days.at(-1)?.date ?? into.asOf;
  const shown = rows.lines.map((line) => rows.count(line, 3));
  return { period, totals: shown.some((count) => count !== null) ? { impressions: sumOf(shown) } : {} };
}

function readReasons(tables: [Part, PartRows][]): IndexingExport['reasons'] {
  const lists = tables.map(([{ sheet }, rows]) => {
    const list = rows.lines.map((line) => {
      const [reason, pages] = [excerpt(rows.text(line, 0).normalize(), REASON_LENGTH), rows.count(line, 1)];
      if (!reason) throw rows.fault(line, 0, 'the reason is missing.');
      if (pages === null) throw rows.fault(line, 1, 'the number of pages is missing.');
      return { reason, pages };
    });
    const isNamedSo = WARNINGS_FILE.test(sheet.name.normalize().split('/').at(-1)!);
    return { list, isNamedSo, total: sumOf(list.map(({ pages }) => pages)) };
  });
  // Where the names do not tell the two tables apart, the one with most pages is that of the pages left out.
  const main = lists.filter(({ isNamedSo }) => !isNamedSo).sort((a, b) => b.total - a.total)[0];
  const reasons = [...lists.filter((table) => table !== main), ...(main ? [main] : [])].flatMap((table) =>
    table.list.map((row) => ({ ...row, isIndexed: table !== main || WARNING.test(row.reason) })),
  );
  return [...new Map(reasons.map((row) => [row.reason, row])).values()];
}

/** The settings name the reason. A list without one is that of the indexed pages. Null where neither is known. */
function verdictOn({ sheet }: Part, settings: string[] | null): { reason: string; isIndexed: boolean } | null {
  const [, view] = DOWNLOAD_NAME.exec(sheet.name) ?? [];
  const reason = settings?.[1];
  if (reason) return { reason, isIndexed: WARNING.test(reason) };
  return view === 'Valid' || (settings && view !== 'Drilldown') ? { reason: 'Indexed', isIndexed: true } : null;
}

function readPages(rows: PartRows, options: ReadOptions): { url: string; lastCrawledOn: string | null }[] {
  const crawled = rows.days(1, options.dateOrder, isNever);
  return rows.lines.map((line, at) => {
    const url = rows.text(line, 0);
    if (!/^https?:\/\//i.test(url)) throw rows.fault(line, 0, `${quoted(url)} is not an address.`);
    return { url, lastCrawledOn: crawled[at]! };
  });
}

async function readExport(parts: Part[], options: ReadOptions, skipped: Skipped[]): Promise<IndexingExport> {
  const tables: [Part, PartRows][] = [];
  for (const part of parts) tables.push([part, await PartRows.read(part)]);
  const ofKind = (kind: IndexingKind) => tables.filter(([part]) => part.kind === kind);
  const [, settingRows] = ofKind('indexingSettings')[0] ?? [];
  const settings = settingRows?.lines.map((line) => excerpt(settingRows.text(line, 1), REASON_LENGTH)) ?? null;
  const found: IndexingExport = {
    tables: [],
    asOf: isoDate.safeParse(DOWNLOAD_NAME.exec(parts[0]!.sheet.name)?.[2]).data ?? null,
    scope: settings?.[0] || null,
    days: [],
    reasons: readReasons(ofKind('indexingReasons')),
    pages: [],
  };
  for (const [part, rows] of tables) {
    const { sheet, kind } = part;
    const verdict = kind === 'indexingPages' ? verdictOn(part, settings) : undefined;
    if (verdict === null) {
      const reason =
        'It lists pages of the Page indexing report, but only its Metadata says why. Send the whole export.';
      skipped.push({ file: sheet.name, reason });
      continue;
    }
    if (verdict) found.pages = readPages(rows, options).map((page) => ({ ...page, ...verdict }));
    const chart = kind === 'indexingDays' || kind === 'indexingAffected' ? readChart(part, rows, found, options) : {};
    found.tables.push({
      file: sheet.name,
      kind,
      rows: rows.lines.length,
      period: null,
      totals: {},
      notes: sheet.notes,
      ...chart,
    });
  }
  return found;
}

function isMixed(parts: Part[]): boolean {
  return [...Map.groupBy(parts, ({ kind }) => kind)].some(
    ([kind, own]) => own.length > (kind === 'indexingReasons' ? 2 : 1),
  );
}

/** Reads the sheets that belong to Search Console's Page indexing report, and gives back the others. */
export async function readIndexing(
  sheets: Sheet[],
  options: ReadOptions,
  skipped: Skipped[],
): Promise<{ exports: IndexingExport[]; others: Sheet[] }> {
  const groups = await findParts(sheets.filter(({ name }) => !Object.hasOwn(options.columns ?? {}, name)));
  const exports: IndexingExport[] = [];
  for (const parts of groups) {
    const reason = 'It lies among the tables of several Page indexing exports. Send each export as its own zip.';
    if (isMixed(parts)) skipped.push(...parts.map(({ sheet }) => ({ file: sheet.name, reason })));
    else exports.push(await readExport(parts, options, skipped));
  }
  const taken = new Set(groups.flat().map(({ sheet }) => sheet));
  return {
    exports: exports.filter(({ tables }) => tables.length > 0),
    others: sheets.filter((sheet) => !taken.has(sheet)),
  };
}
