import { hasAny, keyFields, namingColumns, timeColumn, type Columns, type Field } from '../fields';
import { engineNamed, fieldNamed, fold, searchTypeNamed } from '../languages/vocabulary';
import type { TableKind } from '../types';
import { isNumeric } from '../values/numbers';
import { columnsOf, pivotBlock, type Block } from './by-name';
import { isAddress, isCalendar, keyByValues, searchBlocksByShape } from './by-shape';
import { columnSample, mostly } from './cells';
import { comparisonBlocks } from './comparison';
import { countsQueries, keywordColumns } from './keyword-column';
import { isSearchKind, isTrafficKind, kindOf } from './kind';
import { periodBlocks, segmentBlock } from './stacked';

export interface Layout {
  kind: TableKind;
  blocks: Block[];
  /** The segment of a pivot. */
  filter?: string;
  isByShape?: boolean;
}

export interface Candidate {
  header: string[];
  /** The row above, which names a pivot's segments. */
  above: string[];
  /** The first rows below. */
  sample: string[][];
  isFromGa4: boolean;
}

/** Durations, money and bounds such as `<0.01%` are figures too, though none that is read. */
function isFigure(value: string): boolean {
  return (
    isNumeric(value.replace(/^<|\p{Sc}|^[A-Z]{1,3}(?=\p{Sc})/gu, '').trim()) || /^<?\d{1,2}:\d\d(?::\d\d)?$/.test(value)
  );
}

/** Columns of text that have no known name. */
function unnamedText({ header, sample }: Candidate, blocks: Block[]): number[] {
  const taken = new Set(blocks.flatMap(({ columns, rows }) => [...Object.values(columns), rows?.column]));
  return [...header.keys()].filter(
    (index) => !taken.has(index) && mostly(columnSample(sample, index), (value) => !isFigure(value)),
  );
}

function withColumns(blocks: Block[], found: Columns): Block[] {
  return blocks.map((block) => ({ ...block, columns: { ...block.columns, ...found } }));
}

/** Left unread, a dump's dates would be added up into whatever period it was sent with. */
function dateByValues(candidate: Candidate, blocks: Block[]): Columns {
  const { columns } = blocks[0]!;
  const kind = kindOf({ ...columns, date: 0 });
  // GA4 has dates that are not the day of the visit, such as that of the first session.
  const isChart = kind === 'analyticsSite' && !candidate.isFromGa4;
  if (!kind || !(isSearchKind(kind) || isChart) || timeColumn(columns) !== undefined) return {};
  const dates = unnamedText(candidate, blocks).filter((index) => isCalendar(columnSample(candidate.sample, index)));
  return dates.length === 1 ? { date: dates[0] } : {};
}

/** A dump may name the search engine or search type of each row under any heading. Their figures must not be added. */
function surfacesByValues(candidate: Candidate, blocks: Block[]): Columns {
  const { columns } = blocks[0]!;
  const kind = kindOf(columns);
  if (!kind || !isSearchKind(kind) || candidate.isFromGa4) return {};
  const open = [...unnamedText(candidate, blocks), columns.source, columns.channel].filter(
    (index) => index !== undefined,
  );
  const valuesOf = (index: number): string[] => [...new Set(columnSample(candidate.sample, index))];
  const searchType = open.find((index) => {
    const values = valuesOf(index);
    // "News" and "Video" also name kinds of page.
    return values.every(searchTypeNamed) && values.some((value) => /web|image|discover/i.test(value));
  });
  const searchEngine = open.find(
    (index) => valuesOf(index).filter(engineNamed).length * 2 >= Math.max(valuesOf(index).length, 1),
  );
  return {
    ...(searchType !== undefined && !hasAny(columns, 'searchType') && { searchType }),
    ...(searchEngine !== undefined && !hasAny(columns, 'searchEngine') && { searchEngine }),
  };
}

/** Fills in what the names left open: a search table's key, a column of addresses, or some other breakdown. */
function keysByValues(candidate: Candidate, blocks: Block[]): Columns {
  const { columns } = blocks[0]!;
  const unnamed = unnamedText(candidate, blocks);
  const valuesOf = (index: number): string[] => columnSample(candidate.sample, index);
  if (unnamed.length === 0) return {};
  if (hasAny(columns, 'clicks') && hasAny(columns, 'impressions') && !candidate.isFromGa4) {
    const hasKey = hasAny(columns, ...keyFields) || timeColumn(columns) !== undefined;
    const key = !hasKey && unnamed.length === 1 && hasAny(columns, 'position') && keyByValues(valuesOf(unnamed[0]!));
    if (key) return { [key]: unnamed[0] };
    const addresses = unnamed.find((index) => mostly(valuesOf(index), isAddress));
    if (addresses !== undefined && !hasAny(columns, 'page', 'landingPage')) return { page: addresses };
  }
  return { otherKey: unnamed[0] };
}

/** The layout of columns that are already named, by the vocabulary or by the user. */
export function layoutOf(blocks: Block[]): Layout | null {
  const kind = kindOf(blocks[0]!.columns);
  if (!kind) return null;
  if (!isSearchKind(kind) && kind !== 'keywords') return { kind, blocks };
  // Looker Studio and GA4 call Search Console's page the landing page.
  const renamed = blocks.map(({ columns: { landingPage, ...columns }, ...block }) => ({
    ...block,
    columns: landingPage === undefined ? columns : { page: landingPage, ...columns },
  }));
  return { kind, blocks: renamed };
}

/** A column that is headed like keywords may hold something else. */
function checkedByValues({ header, sample }: Candidate, columns: Columns): Columns | null {
  if (kindOf(columns) === 'keywords') return keywordColumns(header, sample, columns);
  const { query: _count, ...others } = columns;
  return countsQueries(header, sample, columns) ? others : columns;
}

/** Where the known columns already tell every row apart, any other text is a remark. */
function splitsNothing({ sample }: Candidate, columns: Columns): boolean {
  const time = timeColumn(columns);
  if (time === undefined || sample.length < 2) return false;
  const keys = [time, ...namingColumns(columns)];
  return new Set(sample.map((cells) => keys.map((index) => cells[index]).join())).size === sample.length;
}

function byName(candidate: Candidate): Layout | null {
  const { header, above, isFromGa4 } = candidate;
  const named: (Field | undefined)[] = header.map((name) => fieldNamed(name, isFromGa4));
  const pivot = isFromGa4 ? pivotBlock(named, above) : null;
  const columns = pivot?.columns ?? columnsOf(named);
  const checked = columns && checkedByValues(candidate, columns);
  const isTraffic = checked && hasAny(checked, 'clicks', 'views', 'sessions');
  const segment = isTraffic && isFromGa4 && !pivot ? segmentBlock(header, candidate.sample, checked) : null;
  const blocks =
    comparisonBlocks(header, candidate.sample, isFromGa4) ??
    (isTraffic && !isFromGa4 ? periodBlocks(header, candidate.sample, checked) : null) ??
    (checked && [segment?.block ?? { columns: checked }]);
  if (!blocks) return null;
  const dated = withColumns(blocks, { ...dateByValues(candidate, blocks), ...surfacesByValues(candidate, blocks) });
  const found = keysByValues(candidate, dated);
  const layout = layoutOf(withColumns(dated, found));
  if (layout?.kind === 'analyticsSite' && found.otherKey !== undefined) {
    const isOverAddresses = mostly(columnSample(candidate.sample, found.otherKey), isAddress);
    if (!isFromGa4 && !isOverAddresses && splitsNothing(candidate, dated[0]!.columns)) return layoutOf(dated);
    // Unknown names over addresses are pages or landing pages, and only the user can say which.
    if (!isFromGa4 || isOverAddresses) return null;
  }
  return (
    layout && {
      ...layout,
      filter: (pivot ?? segment)?.filter,
      isByShape: !hasAny(found, 'otherKey') && hasAny(found, ...keyFields),
    }
  );
}

/** Phrases under the heading `text`, beside labels at most: how sets of labelled queries are published. */
function labelledPhrases({ header, sample }: Candidate): Layout | null {
  const isPhrases =
    fold(header[0] ?? '') === 'text' && header.length <= 2 && !mostly(columnSample(sample, 1), isNumeric);
  return isPhrases ? layoutOf([{ columns: { query: 0 } }]) : null;
}

/** What kind of table stands under this row, if it is a header. */
export function recognise(candidate: Candidate): Layout | null {
  const named = byName(candidate);
  const { columns = {} } = named?.blocks[0] ?? {};
  const isHalfNamed =
    named &&
    isSearchKind(named.kind) &&
    !(hasAny(columns, 'clicks') && hasAny(columns, 'impressions') && hasAny(columns, 'position', 'positionSum'));
  if (named && (candidate.isFromGa4 || (isTrafficKind(named.kind) && !isHalfNamed))) return named;
  const isAdvertising = candidate.header.some((name) => fieldNamed(name) === 'advertising');
  const shaped = candidate.isFromGa4 || isAdvertising ? null : searchBlocksByShape(candidate.header, candidate.sample);
  const layout = shaped && layoutOf(shaped);
  if (layout) return { ...layout, isByShape: true };
  // The indexing report's chart has impressions too, beside its own figures and without clicks.
  const isOtherReport =
    isHalfNamed && !hasAny(columns, 'clicks') && candidate.header.some((name) => name && !fieldNamed(name));
  return isOtherReport ? null : (named ?? labelledPhrases(candidate));
}
