import { plural } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { addDays, type Period } from '@/lib/analysis/periods';
import { normalizeHost, splitOrigin } from '@/lib/analysis/urls';
import { fault, quoted } from './faults';
import { hasAny, timeColumn, type Columns } from './fields';
import { GroupHeadings } from './group-headings';
import type { Block } from './layout/by-name';
import type { Head } from './layout/find-head';
import { isSearchKind, isTrafficKind } from './layout/kind';
import type { Layout } from './layout/recognise';
import { hasTraffic, RowReader } from './row-reader';
import { labelOf } from './row-surfaces';
import { Subtotals } from './subtotals';
import { isTotalOf, roleFinder, type Role } from './total-rows';
import type { DateOrder, Figures, Line, Sheet, Totals } from './types';
import { DateColumn } from './values/date-column';
import { parseMoment, SERIAL_EPOCH, type Moment } from './values/dates';

const SUMMED = ['clicks', 'impressions', 'views', 'sessions', 'volume'] as const;
const MAX_DOUBTFUL = 20;
const MAX_DISTINCT = 1000;

function dateParser(
  sheet: Sheet,
  columns: Columns,
  period?: Period,
): (cell: string, order: DateOrder) => Moment | null {
  if (hasAny(columns, 'date', 'hour')) {
    return (cell, order) => parseMoment(cell, order, sheet.format === 'workbook1904' ? '1904-01-01' : SERIAL_EPOCH);
  }
  return (cell) => {
    const day = period && /^\s*\d{1,4}\s*$/.test(cell) ? addDays(period.start, Number(cell)) : null;
    return day ? { start: day, end: day } : null;
  };
}

/** The first pass over one set of figures: checks every row, and keeps only counts and sums. */
export class TableSurvey {
  readonly reader: RowReader;
  readonly dates: DateColumn | null = null;
  private readonly subtotals: Subtotals | null = null;
  readonly totals: Totals = {};
  readonly hosts = new Map<string, number>();
  readonly rowLabels = new Set<string>();
  /** Lines inside the table that are not data. */
  readonly passedOver = new Set<number>();
  rowCount = 0;
  statedTotals: Figures | null = null;

  private readonly columns: Columns;
  private readonly summed: (keyof Totals)[];
  private readonly roleOf: (line: Line, isFirst: boolean) => Role;
  private readonly doubtful: { line: Line; isUnlabelled: boolean }[] = [];
  private readonly groups: GroupHeadings | null;
  /** How often the leading figure grew from one row to the next, and where it last did. */
  private rises = { count: 0, lastRow: 0 };
  private readonly needsAddress: boolean;
  private readonly hasLabels: boolean;
  private blanks = { count: 0, firstRow: 0 };
  private lastRow: { line: Line; figures: Figures } | null = null;
  private shortRows = 0;
  private last = { prefix: '\0', host: '' };

  constructor(
    private readonly sheet: Sheet,
    private readonly head: Head,
    private readonly layout: Layout,
    readonly block: Block,
  ) {
    const columns = (this.columns = block.columns);
    this.reader = new RowReader(sheet, head, layout.kind, columns);
    this.roleOf = roleFinder(head, layout.kind, columns);
    this.summed = SUMMED.filter((name) => this.reader.figures.some(({ field }) => field === name));
    for (const name of this.summed) this.totals[name] = 0;
    this.groups = layout.kind === 'keywords' && hasAny(columns, 'volume') ? new GroupHeadings(columns) : null;
    this.hasLabels = isSearchKind(layout.kind) && hasAny(columns, 'searchType', 'searchEngine');
    this.needsAddress = (isSearchKind(layout.kind) && !head.preamble) || layout.kind === 'pages';
    const time = timeColumn(columns);
    if (time !== undefined && isTrafficKind(layout.kind) && layout.kind !== 'analyticsOther') {
      this.dates = new DateColumn(this.reader.placeOf(time), dateParser(sheet, columns, head.preamble?.period));
      this.subtotals = new Subtotals(time, columns, this.summed);
    }
  }

  add(line: Line): void {
    if (this.block.rows?.keeps(line.cells) === false) return;
    const role = this.roleOf(line, this.rowCount === 0 && this.doubtful.length === 0 && !this.statedTotals);
    if (role === 'doubtful' || role === 'unlabelled') this.holdBack(line, role === 'unlabelled');
    else if (role === 'data') this.count(line);
    else this.passedOver.add(line.number);
    if (role === 'total' && line.cells.some((cell) => /\d/.test(cell)) && this.rowCount === 0) {
      this.statedTotals = this.reader.readFigures(line);
    }
  }

  /** Settles the doubtful rows, and says what a reader of the figures should know. */
  finish(): Note[] {
    this.checkEnd();
    const subtotals = this.subtotals?.found(this.head.preamble?.isExploration ?? false) ?? [];
    for (const { row, figures } of subtotals) this.uncount(row, figures);
    if (!this.settleDoubtful()) this.dropClosingTotal();
    for (const { row, volume } of this.groups?.found() ?? []) this.uncount(row, { volume });
    const { count, firstRow } = this.blanks;
    const message = `${this.sheet.name} has ${plural(count, 'empty figure')}, the first in row ${firstRow}. Totals leave them out.`;
    return [...(count > 0 ? [{ code: 'blank_cells', message } as const] : []), ...this.revenueNotes()];
  }

  private revenueNotes(): Note[] {
    const problem = this.reader.revenue?.problem;
    if (!problem) return [];
    const message = `The revenue in ${this.sheet.name} was left out. In row ${problem.row}, ${problem.message}`;
    return [{ code: 'no_revenue', message }];
  }

  /** A total is the first or the last of such rows, so of too many the ones between are counted at once. */
  private holdBack(line: Line, isUnlabelled: boolean): void {
    if (this.doubtful.push({ line, isUnlabelled }) <= MAX_DOUBTFUL) return;
    // With no other row so far, the column is at fault, and the error should name its first row.
    this.countAll(this.rowCount === 0 ? this.doubtful.splice(0) : this.doubtful.splice(1, 1));
  }

  private countAll(rows: { line: Line }[]): void {
    for (const { line } of rows) this.count(line);
  }

  /** Answers whether one of them was the total. */
  private settleDoubtful(): boolean {
    const rows = this.doubtful.map((row) => ({ ...row, figures: this.reader.readFigures(row.line, this.summed) }));
    const all = Object.fromEntries(
      this.summed.map((name) => [
        name,
        rows.reduce((sum, { figures }) => sum + (figures[name] ?? 0), this.totals[name]!),
      ]),
    );
    const lastNumber = Math.max(this.lastRow?.line.number ?? 0, rows.at(-1)?.line.number ?? 0);
    const isRanked =
      Boolean(this.head.preamble?.isExploration) || (!this.dates && this.rowCount > 1 && this.rises.count === 0);
    // Many sessions may lack a landing page or a source, but most views or clicks never lack a page.
    const isByPage = !this.dates && hasAny(this.columns, 'page');
    const total = rows.find((row) => {
      const isLast = row.line.number === lastNumber;
      const hasRest = this.rowCount > 1 || (this.rowCount === 1 && row.isUnlabelled && isLast);
      // In a search table, a row without a query holds the searches that Google withholds.
      const isUnlabelled = row.isUnlabelled && (!hasAny(this.columns, 'query') || this.head.preamble !== null);
      return hasRest && isTotalOf({ ...row, isUnlabelled, mayExceed: isByPage || (isLast && isRanked) }, all);
    });
    if (total) this.passedOver.add(total.line.number);
    this.countAll(rows.filter((row) => row !== total));
    return total !== undefined;
  }

  /**
   * A last row that is the exact sum of the others is a total whatever it is called. To rule out chance, it must break
   * the order of a ranked table, or be the sum in two figures.
   */
  private dropClosingTotal(): void {
    const { rises, lastRow, columns } = this;
    const isFreeText = !this.dates && !hasAny(columns, 'page', 'landingPage');
    if (!isFreeText || this.rowCount < 4 || rises.lastRow !== lastRow?.line.number) return;
    if (rises.count > 1 && this.summed.filter((name) => lastRow.figures[name]).length < 2) return;
    if (isTotalOf({ figures: lastRow.figures, isUnlabelled: false, mayExceed: false }, this.totals))
      this.uncount(lastRow.line.number, lastRow.figures);
  }

  private uncount(row: number, figures: Figures): void {
    this.passedOver.add(row);
    this.rowCount--;
    for (const name of this.summed) this.totals[name]! -= figures[name] ?? 0;
  }

  /** A download that broke off inside a number leaves a last row that is shorter than all the others. */
  private checkEnd(): void {
    if (this.sheet.format !== 'text' || !isTrafficKind(this.layout.kind) || this.rowCount < 2) return;
    const { line, figures } = this.lastRow!;
    if (this.shortRows === 1 && line.cells.length < this.head.header.length && Object.values(figures).some(Boolean))
      throw this.reader.endsEarly(line);
  }

  private count(line: Line): void {
    const { cells, number } = line;
    const { columns } = this;
    this.reader.checkShape(line);
    const figures = this.reader.readFigures(line);
    this.rowCount++;
    const leading = this.summed[0];
    if (leading && this.lastRow && (figures[leading] ?? 0) > (this.lastRow.figures[leading] ?? 0)) {
      this.rises.count++;
      this.rises.lastRow = number;
    }
    this.lastRow = { line, figures };
    this.groups?.add(line, figures);
    this.subtotals?.add(line, figures);
    if (cells.length < this.head.header.length) this.shortRows++;
    // In a comparison's chart, a day belongs only to the period that has figures for it.
    const isAbsent = this.block.label !== undefined && !hasTraffic(figures);
    for (const name of this.summed) {
      const value = figures[name];
      if (typeof value === 'number') this.totals[name]! += value;
      else if (name !== 'volume' && !isAbsent && this.blanks.count++ === 0) this.blanks.firstRow = number;
    }
    if (!isAbsent) this.dates?.add(cells[timeColumn(columns)!] ?? '', number);
    if (this.hasLabels && this.rowLabels.size < MAX_DISTINCT)
      this.rowLabels.add(labelOf(cells[columns.searchEngine ?? -1], cells[columns.searchType ?? -1]));
    const address = columns.page ?? columns.landingPage;
    const named = columns.hostname ?? columns.property;
    const host =
      (address !== undefined && this.hostIn(line, address)) || (named !== undefined && hostNamed(cells[named]));
    if (host && (this.hosts.size < MAX_DISTINCT || this.hosts.has(host)))
      this.hosts.set(host, (this.hosts.get(host) ?? 0) + 1);
  }

  private hostIn({ cells, number }: Line, index: number): string | null {
    const address = cells[index]?.trim() ?? '';
    if (address.startsWith(this.last.prefix)) return this.last.host;
    const origin = splitOrigin(address);
    if (origin) {
      const prefix = `${address.slice(0, address.length - origin.rest.length)}/`;
      this.last = { prefix, host: normalizeHost(origin.authority.trim()) };
      return this.last.host;
    }
    if (this.needsAddress && !/^(?:$|\/|\(.*\)$)/.test(address) && this.layout.kind !== 'searchAppearance') {
      throw fault(
        this.reader.placeOf(index, number),
        `${quoted(address)} is neither a URL nor a path that starts with "/".`,
      );
    }
    return null;
  }
}

/** The host in `sc-domain:example.com`, `https://example.com/` or `example.com`. */
function hostNamed(cell = ''): string | null {
  const [, host] = /^(?:sc-domain:|https?:\/\/)?([^\s/(]+\.[^\s/]+)/.exec(cell.trim()) ?? [];
  return host ? normalizeHost(host) : null;
}
