import type { Period } from '@/lib/analysis/periods';
import { excerpt, fault, quoted } from './faults';
import { hasAny, keyFields, timeColumn } from './fields';
import { coversWholeDays, namesHours } from './hours';
import { isEmpty } from './layout/cells';
import type { Head } from './layout/find-head';
import type { Layout } from './layout/recognise';
import { hasTraffic } from './row-reader';
import type { TableSurvey } from './table-survey';
import { surfaceOfTable } from './tell-surfaces';
import type { DateOrder, Preview, ReadOptions, Row, Sheet, Table } from './types';
import { DateColumn } from './values/date-column';
import { isDate, parseMoment, type Moment } from './values/dates';

/** A table's place in its sheet, once all of it has been walked. */
export interface Section {
  sheet: Sheet;
  head: Head;
  lastLine: number;
  /** Remarks and repeated headers between the rows. */
  interruptions: Set<number>;
}

export function previewOf({ header, sample }: Head): Preview {
  const width = Math.min(header.length || (sample[0]?.length ?? 0), 100);
  const show = (cells: string[]): string[] =>
    Array.from({ length: width }, (_, index) => excerpt(cells[index] ?? '', 200));
  return { header: show(header), rows: sample.slice(0, 10).map(show) };
}

export function spanning(periods: Period[]): Period | null {
  if (periods.length === 0) return null;
  const start = periods.reduce((first, period) => (period.start < first ? period.start : first), '9');
  return { start, end: periods.reduce((last, period) => (period.end > last ? period.end : last), '') };
}

/** The periods that a comparison names in its header, where they are dates. */
function labelledPeriods({ sheet, head }: Section, { blocks }: Layout, order?: DateOrder): Map<string, Moment> {
  const labels = new DateColumn({ file: sheet.name }, parseMoment);
  for (const { label } of blocks) if (label && isDate(label)) labels.add(label, head.lastLine);
  return labels.resolve(order);
}

async function* readRows(
  section: Section,
  survey: TableSurvey,
  periods: Map<string, Period> | null,
): AsyncGenerator<Row[]> {
  const { sheet, head, lastLine, interruptions } = section;
  const { label, columns, rows: own } = survey.block;
  const time = timeColumn(columns) ?? -1;
  for await (const lines of sheet.lines()) {
    const rows: Row[] = [];
    for (const line of lines) {
      const { number } = line;
      if (number <= head.lastLine || number > lastLine || isEmpty(line)) continue;
      if (interruptions.has(number) || survey.passedOver.has(number) || own?.keeps(line.cells) === false) continue;
      const row = survey.reader.read(line);
      if (label !== undefined && !hasTraffic(row)) continue;
      if (periods) row.period = periods.get(line.cells[time]!);
      rows.push(row);
    }
    yield rows;
    if ((lines.at(-1)?.number ?? 0) >= lastLine) return;
  }
}

/** A series with nothing but dates cannot name one twice: adding the two would double a day. */
function checkSeries({ dates, block, reader }: TableSurvey, { kind }: Layout): void {
  if (kind !== 'searchSite' || !dates?.repeat || hasAny(block.columns, ...keyFields, 'positionSum')) return;
  const { row, cell, firstRow } = dates.repeat;
  throw fault(
    reader.placeOf(timeColumn(block.columns)!, row),
    `${quoted(cell)} is already in row ${firstRow}. Remove one of the two.`,
  );
}

export function describeTable(section: Section, layout: Layout, survey: TableSurvey, options: ReadOptions): Table {
  const { sheet, head } = section;
  const order = options.dateOrder;
  const { label, columns } = survey.block;
  const notes = [...sheet.notes, ...survey.finish()];
  checkSeries(survey, layout);
  const stated = head.preamble?.period;
  // A month or week at the edge of a report is only partly in it.
  const clip = (moment: Moment): Moment =>
    stated && moment.start <= stated.end && moment.end >= stated.start
      ? { ...moment, start: [moment.start, stated.start].sort()[1]!, end: [moment.end, stated.end].sort()[0]! }
      : moment;
  const byCell =
    survey.dates && new Map([...survey.dates.resolve(order)].map(([cell, moment]) => [cell, clip(moment)]));
  const moments = [...(byCell?.values() ?? [])];
  const isRanges = moments.some(({ start, end }) => start !== end);
  const isHours = !isRanges && namesHours(moments, hasAny(columns, 'hour'));
  const isFromHours = isHours && coversWholeDays(moments, layout.kind.startsWith('analytics'), Boolean(stated));
  const grain = moments.length === 0 ? null : isRanges ? 'range' : isHours && !isFromHours ? 'hour' : 'day';
  const labelled = label === undefined ? undefined : labelledPeriods(section, layout, order).get(label);
  const period = spanning([...moments, ...(stated ? [stated] : [])]) ?? spanning(labelled ? [labelled] : []);
  const described = { file: sheet.name, kind: layout.kind, columns, period, isByShape: layout.isByShape ?? false };
  return {
    ...described,
    ...surfaceOfTable(described, head, options),
    container: sheet.container,
    preview: previewOf(head),
    rowCount: survey.rowCount,
    totals: survey.totals,
    statedTotals: survey.statedTotals,
    grain,
    isPartOfDays: grain === 'hour',
    isFromHours,
    days: new Set(moments.map(({ start }) => start)),
    comparison: label === undefined ? null : { label: excerpt(label), isCurrent: survey.block === layout.blocks[0] },
    filter: [head.preamble?.filter, layout.filter && excerpt(layout.filter, 300)].filter(Boolean).join('; '),
    hosts: survey.hosts,
    rowLabels: survey.rowLabels,
    isFromGa4: head.preamble !== null,
    isSplit: layout.kind === 'searchSite' && hasAny(columns, 'otherKey') && Boolean(survey.dates?.repeat),
    notes,
    rows: () => readRows(section, survey, byCell),
  };
}
