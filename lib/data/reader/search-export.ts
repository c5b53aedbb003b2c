import { lengthInDays, samePeriod, type Period } from '@/lib/analysis/periods';
import { excerpt } from './faults';
import { hasAny } from './fields';
import { means } from './languages/vocabulary';
import { isSearchKind } from './layout/kind';
import type { DateOrder, Reading, Table, UnknownTable } from './types';
import { parseMoment } from './values/dates';
import { isNumeric } from './values/numbers';

// A Search Console export is several files, of which one holds the dates and another the filters for all the rest.

interface Settings {
  filters: string[];
  period: Period | null;
  /** Discover and News exports have no search type among their settings. */
  namesPeriodOnly: boolean;
}

function unambiguousPeriod(text: string, order?: DateOrder): Period | null {
  const [dmy, mdy] = [parseMoment(text, order ?? 'dmy'), parseMoment(text, order ?? 'mdy')];
  const moment = dmy && mdy && !samePeriod(dmy, mdy) ? null : (dmy ?? mdy);
  return moment && { start: moment.start, end: moment.end };
}

/** In any language the search type comes first and the period second, so unknown names are taken by their place. */
function readSettings(rows: string[][], order?: DateOrder): Settings {
  const pairs = rows.map((cells) => cells.filter(Boolean));
  const isPlainWeb = ([name = '', value = '']: string[], index: number): boolean =>
    means('web', value) && (index === 0 || means('searchType', name));
  const period =
    pairs.find(([name = '']) => means('period', name)) ??
    pairs.slice(0, 2).find(([, value = '']) => /\d/.test(value) && !/^[+-]|\/\D/.test(value));
  const filters = pairs.filter((pair, index) => pair !== period && pair.length > 0 && !isPlainWeb(pair, index));
  return {
    filters: filters.map((pair) => pair.join(': ')),
    period: unambiguousPeriod(period?.[1] ?? '', order),
    namesPeriodOnly: pairs.length === 1 && period !== undefined,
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
  if (!comparison) return true;
  // A comparison's chart may span both periods, so it must be as long as "Last 7 days" says.
  const namedLength = Number(/\d+/.exec(comparison.label)?.[0]);
  return comparison.isCurrent && (namedLength === lengthInDays(period) || Boolean(chart?.comparison));
}

/** Discover and News have the shape of a search export. Their name tells them apart, or else what they lack. */
function otherSurface({ container, columns }: Table, settings: Settings[]): string | undefined {
  const named = /-Performance-on-(?!Search)(\w[\w -]{0,20}?)-\d/.exec(container)?.[1];
  const isUnranked = !hasAny(columns, 'position') && settings.some(({ namesPeriodOnly }) => namesPeriodOnly);
  return named ?? (isUnranked ? 'Discover or News' : undefined);
}

function join(tables: Table[], charts: Table[], settings: Settings[]): void {
  const chartPeriod = onlyOne(charts.map(({ period }) => period!));
  const period = charts.length > 0 ? chartPeriod : onlyOne(settings.flatMap((each) => each.period ?? []));
  const filter = excerpt([...new Set(settings.flatMap(({ filters }) => filters))].join('; '), 300);
  const isHourly = charts.some(({ grain }) => grain === 'hour');
  for (const table of tables) {
    const surface = otherSurface(table, settings);
    table.filter ||= [surface && `Search type: ${surface}`, filter].filter(Boolean).join('; ');
    if (table.period || !period || !takesPeriod(table, period, charts[0])) continue;
    table.period = period;
    table.isPartOfDays = isHourly;
  }
}

/** Gives Search Console tables the dates and filters of their export. GA4 tables neither lend nor borrow. */
export function joinExports(reading: Reading, order?: DateOrder): void {
  const exports = Map.groupBy(
    reading.tables.filter(({ kind, isFromGa4 }) => kind.startsWith('search') && !isFromGa4),
    ({ container }) => container,
  );
  const described = [...exports].map(([container, tables]) => {
    const unnamed = tables.some(({ kind }) => kind === 'searchFilters')
      ? []
      : reading.unknown.filter(
          (table) =>
            table.container === container && looksLikeFilters(table) && tables.some(({ isByShape }) => isByShape),
        );
    reading.unknown = reading.unknown.filter((table) => !unnamed.includes(table));
    reading.skipped.push(...unnamed.map(({ file }) => ({ file, reason: 'It was read as the filters of the export.' })));
    const named = tables.filter(({ kind }) => kind === 'searchFilters');
    return {
      tables: tables.filter(({ kind }) => isSearchKind(kind)),
      charts: tables.filter(
        ({ kind, columns, period, comparison }) =>
          kind === 'searchSite' && hasAny(columns, 'clicks') && period && comparison?.isCurrent !== false,
      ),
      settings: [...named.map(settingsRows), ...unnamed.map(({ preview }) => preview.rows)].map((rows) =>
        readSettings(rows, order),
      ),
    };
  });
  const charted = described.filter(({ charts }) => charts.length > 0);
  for (const { tables, charts, settings } of described) {
    // Files sent together are one export, unless each archive brings a chart or filters of its own.
    const lender =
      charts.length === 0 && settings.length === 0 && charted.length === 1 ? charted[0]! : { charts, settings };
    join(tables, lender.charts, lender.settings);
  }
}
