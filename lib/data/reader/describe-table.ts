import type { Period } from '@/lib/analysis/periods';
import { excerpt, fault, quoted } from './faults';
import { hasAny, keyFields, timeColumn } from './fields';
import { isEmpty } from './layout/cells';
import type { Head } from './layout/find-head';
import type { Layout } from './layout/recognise';
import type { TableSurvey } from './table-survey';
import type { DateOrder, Preview, Row, Sheet, Table } from './types';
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

function grainOf(moments: Moment[], hasHourColumn: boolean): Table['grain'] {
  if (moments.some(({ start, end }) => start !== end)) return 'range';
  // A spreadsheet adds the same time to every day.
  const hours = new Set(moments.map(({ hour }) => hour ?? 0));
  const days = new Set(moments.map(({ start }) => start));
  return hours.size > 1 && (hasHourColumn || days.size < moments.length) ? 'hour' : 'day';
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
  const { label, columns } = survey.block;
  const time = timeColumn(columns) ?? -1;
  for await (const lines of sheet.lines()) {
    const rows: Row[] = [];
    for (const line of lines) {
      const { number } = line;
      if (number <= head.lastLine || number > lastLine || isEmpty(line)) continue;
      if (interruptions.has(number) || survey.passedOver.has(number)) continue;
      const row = survey.reader.read(line);
      // A comparison writes zeros where a row is absent from a period.
      if (label !== undefined && !row.clicks && !row.impressions) continue;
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

export function describeTable(section: Section, layout: Layout, survey: TableSurvey, order?: DateOrder): Table {
  const { sheet, head } = section;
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
  const grain = moments.length > 0 ? grainOf(moments, hasAny(columns, 'hour')) : null;
  const labelled = label === undefined ? undefined : labelledPeriods(section, layout, order).get(label);
  return {
    file: sheet.name,
    container: sheet.container,
    kind: layout.kind,
    columns,
    preview: previewOf(head),
    rowCount: survey.rowCount,
    totals: survey.totals,
    statedTotals: survey.statedTotals,
    period: spanning([...moments, ...(stated ? [stated] : [])]) ?? spanning(labelled ? [labelled] : []),
    grain,
    isPartOfDays: grain === 'hour',
    days: new Set(moments.map(({ start }) => start)),
    comparison: label === undefined ? null : { label: excerpt(label), isCurrent: survey.block === layout.blocks[0] },
    filter: [head.preamble?.filter, layout.filter && excerpt(layout.filter, 300)].filter(Boolean).join('; '),
    hosts: survey.hosts,
    searchTypes: survey.searchTypes,
    isFromGa4: head.preamble !== null,
    isByShape: layout.isByShape ?? false,
    isSplit: layout.kind === 'searchSite' && hasAny(columns, 'otherKey') && Boolean(survey.dates?.repeat),
    notes,
    rows: () => readRows(section, survey, byCell),
  };
}
