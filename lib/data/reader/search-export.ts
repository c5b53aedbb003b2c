import { lengthInDays, samePeriod, type Period } from '@/lib/analysis/periods';
import type { SearchType } from '@/lib/analysis/slices';
import { isFeed } from '@/lib/analysis/surfaces';
import { excerpt } from './faults';
import { hasAny } from './fields';
import { means, searchTypeNamed } from './languages/vocabulary';
import { UNLABELLED } from './layout/comparison';
import { isSearchKind } from './layout/kind';
import { setSearchTypes } from './tell-surfaces';
import type { DateOrder, Reading, ReadOptions, Table, UnknownTable } from './types';
import { parseMoment } from './values/dates';
import { isNumeric } from './values/numbers';

// A Search Console export is several files, of which one holds the dates and another the filters for all the rest.

interface Settings {
  filters: string[];
  period: Period | null;
  /** Null where it begins with the period, as those of Discover and Google News do. Absent where it is not understood. */
  searchType?: SearchType | null;
}

function unambiguousPeriod(text: string, order?: DateOrder): Period | null {
  const [dmy, mdy] = [parseMoment(text, order ?? 'dmy'), parseMoment(text, order ?? 'mdy')];
  const moment = dmy && mdy && !samePeriod(dmy, mdy) ? null : (dmy ?? mdy);
  return moment && { start: moment.start, end: moment.end };
}

/** In any language the search type comes first and the period second, so unknown names are taken by their place. */
function readSettings(rows: string[][], order?: DateOrder): Settings {
  const pairs = rows.map((cells) => cells.filter(Boolean));
  const typed = pairs.find(
    ([name = '', value = ''], index) => means('searchType', name) || (index === 0 && searchTypeNamed(value)),
  );
  const period =
    pairs.find(([name = '']) => means('period', name)) ??
    pairs.slice(0, 2).find(([, value = '']) => /\d/.test(value) && !/^[+-]|\/\D/.test(value));
  const filters = pairs.filter((pair) => pair !== period && pair !== typed && pair.length > 0);
  return {
    filters: filters.map((pair) => pair.join(': ')),
    period: unambiguousPeriod(period?.[1] ?? '', order),
    searchType: typed ? (searchTypeNamed(typed[1] ?? '') ?? 'other') : period && period === pairs[0] ? null : undefined,
  };
}

function settingsRows({ preview, columns }: Table): string[][] {
  return preview.rows.map((cells) => [cells[columns.filterName!] ?? '', cells[columns.filterValue!] ?? '']);
}

function looksLikeFilters({ preview: { header, rows } }: UnknownTable): boolean {
  return header.length === 2 && rows.length > 0 && rows.length < 10 && !rows.flat().some(isNumeric);
}

function onlyOne(periods: Period[]): Period | null {
  return periods.every((period) => samePeriod(period, periods[0]!)) ? (periods[0] ?? null) : null;
}

function takesPeriod({ comparison }: Table, period: Period, chart: Table | undefined): boolean {
  if (!comparison || comparison.label === UNLABELLED) return true;
  // A comparison's chart may span both periods, so it must be as long as "Last 7 days" says.
  const namedLength = Number(/\d+/.exec(comparison.label)?.[0]);
  return comparison.isCurrent && (namedLength === lengthInDays(period) || Boolean(chart?.comparison));
}

function join(tables: Table[], charts: Table[], settings: Settings[]): void {
  const chartPeriod = onlyOne(charts.map(({ period }) => period!));
  const period = charts.length > 0 ? chartPeriod : onlyOne(settings.flatMap((each) => each.period ?? []));
  const filter = excerpt([...new Set(settings.flatMap(({ filters }) => filters))].join('; '), 300);
  const isHourly = charts.some(({ grain }) => grain === 'hour');
  for (const table of tables) {
    table.filter ||= filter;
    if (table.period || !period || !takesPeriod(table, period, charts[0])) continue;
    table.period = period;
    table.isPartOfDays = isHourly;
  }
}

interface Export {
  tables: Table[];
  settings: Settings[];
}

function chartsOf({ tables }: Export): Table[] {
  return tables.filter(
    ({ kind, columns, period, comparison }) =>
      kind === 'searchSite' && hasAny(columns, 'clicks') && period && comparison?.isCurrent !== false,
  );
}

/** The Filters tables among some tables. One in an unknown language is taken from the tables that were not recognised. */
function settingsOf(tables: Table[], reading: Reading, order?: DateOrder): Settings[] {
  const named = tables.filter(({ kind }) => kind === 'searchFilters');
  const mayBeUnnamed = named.length === 0 && tables.some(({ isByShape }) => isByShape);
  const unnamed = reading.unknown.filter(
    (table) => mayBeUnnamed && table.container === tables[0]!.container && looksLikeFilters(table),
  );
  reading.unknown = reading.unknown.filter((table) => !unnamed.includes(table));
  reading.skipped.push(...unnamed.map(({ file }) => ({ file, reason: 'It was read as the filters of the export.' })));
  return [...named.map(settingsRows), ...unnamed.map(({ preview }) => preview.rows)].map((rows) =>
    readSettings(rows, order),
  );
}

function describes({ searchType }: Settings, { surface }: Table): boolean {
  return searchType === null ? isFeed(surface) : (searchType ?? surface.searchType) === surface.searchType;
}

/** The exports in one archive, or among the loose files: one for each provider and search type. */
function exportsIn(together: Table[], reading: Reading, options: ReadOptions): Export[] {
  const settings = settingsOf(together, reading, options.dateOrder);
  const stated = settings.flatMap(({ searchType }) => (searchType === undefined ? [] : [searchType]));
  const searches = together.filter(({ kind }) => isSearchKind(kind));
  const unclear = setSearchTypes(searches, stated, options.searchType);
  const reason = 'It came with the filters of several search types. Send each export by itself, or as its own zip.';
  reading.skipped.push(...unclear.map(({ file }) => ({ file, reason })));
  reading.tables = reading.tables.filter((table) => !unclear.includes(table));
  const clear = searches.filter((table) => !unclear.includes(table));
  return [...Map.groupBy(clear, surfaceKey).values()].map((tables) => ({
    tables,
    settings: settings.filter(
      (each) => tables[0]!.surface.provider === 'google' && (settings.length === 1 || describes(each, tables[0]!)),
    ),
  }));
}

const surfaceKey = ({ surface }: Table): string => `${surface.provider} ${surface.searchType}`;

/** Gives search tables the search type, dates and filters of their export. GA4 tables neither lend nor borrow. */
export function joinExports(reading: Reading, options: ReadOptions): void {
  const byContainer = Map.groupBy(
    reading.tables.filter(({ kind, isFromGa4 }) => kind.startsWith('search') && !isFromGa4),
    ({ container }) => container,
  );
  const exports = [...byContainer.values()].flatMap((tables) => exportsIn(tables, reading, options));
  for (const own of exports) {
    const charted = exports.filter(
      (other) => surfaceKey(other.tables[0]!) === surfaceKey(own.tables[0]!) && chartsOf(other).length > 0,
    );
    // Files sent together are one export, unless each archive brings a chart or filters of its own.
    const lender = chartsOf(own).length === 0 && own.settings.length === 0 && charted.length === 1 ? charted[0]! : own;
    join(own.tables, chartsOf(lender), lender.settings);
  }
}
