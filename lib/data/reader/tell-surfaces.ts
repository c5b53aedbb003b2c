import type { Note } from '@/lib/analysis/notes';
import type { SearchType, Surface } from '@/lib/analysis/slices';
import { surfaceName } from '@/lib/analysis/surface-names';
import { hasAny } from './fields';
import { isTopPages, searchTypeNamed } from './languages/vocabulary';
import type { Head } from './layout/find-head';
import { isSearchKind, isTrafficKind } from './layout/kind';
import { hasBingColumns, isNamedAsBing, isUniversalAnalytics, mentionsBing } from './layout/provider';
import type { ReadOptions, Table } from './types';

type Described = Pick<Table, 'file' | 'kind' | 'columns' | 'period' | 'isByShape'>;

const HOW_TO_CORRECT = 'If that is wrong, undo the import and name the source when you import it again.';

function guess(file: string, surface: Surface, evidence: string): Note {
  const message = `${file} was taken for figures from ${surfaceName(surface)}, because ${evidence}. ${HOW_TO_CORRECT}`;
  return { code: 'search_types', message };
}

/** Who counted a table's figures, going by the table alone. The search type is left to the rest of its export. */
export function surfaceOfTable(table: Described, head: Head, given: ReadOptions): { surface: Surface; guess?: Note } {
  const { file, kind, columns, period, isByShape } = table;
  if (!isSearchKind(kind)) {
    const isUniversal =
      given.provider && given.provider !== 'bing' && !given.searchType
        ? given.provider === 'universalAnalytics'
        : isUniversalAnalytics(head, period);
    return {
      surface: { provider: isUniversal && isTrafficKind(kind) ? 'universalAnalytics' : 'google', searchType: null },
    };
  }
  const google: Surface = { provider: 'google', searchType: 'web' };
  const bing: Surface = { provider: 'bing', searchType: 'web' };
  if (head.preamble) return { surface: google };
  if (given.provider && given.provider !== 'universalAnalytics')
    return { surface: given.provider === 'bing' ? bing : google };
  if (isNamedAsBing(file)) return { surface: bing };
  if (hasBingColumns(head, columns, isByShape))
    return { surface: bing, guess: guess(file, bing, 'its columns are those of Bing Webmaster Tools') };
  const isNamed =
    mentionsBing(file) && !hasAny(columns, 'searchEngine') && !/google|gsc/i.test(file.split('/').at(-1)!);
  return isNamed ? { surface: bing, guess: guess(file, bing, 'its name says so') } : { surface: google };
}

/** A file has one source, though only one of its tables may show which. */
export function shareProvider(tables: Table[]): void {
  const visits = tables.filter(({ kind }) => kind.startsWith('analytics'));
  const universal = visits.find(({ surface }) => surface.provider === 'universalAnalytics');
  if (universal) for (const table of visits) table.surface = universal.surface;
}

function typeInName({ file }: Table): SearchType | undefined {
  const [, report] = /-Performance-on-(?!Search)([a-z][a-z -]{0,20}?)(?:-\d|\.|\/|$)/i.exec(file) ?? [];
  if (report) return /news/i.test(report) ? 'googleNews' : (searchTypeNamed(report) ?? 'other');
  return searchTypeNamed(/SearchPerformanceOverview_([a-z]+)/i.exec(file)?.[1] ?? '');
}

const isUnranked = ({ columns }: Table): boolean =>
  hasAny(columns, 'clicks') && !hasAny(columns, 'position', 'positionSum', 'query', 'searchType');

/**
 * Sets the search type of Google's tables that came together, from what their Filters tables say: a type, or null for
 * none, as with Discover and Google News. Answers with the tables that could belong to either of two exports.
 */
export function setSearchTypes(tables: Table[], stated: (SearchType | null)[], given?: SearchType): Table[] {
  const unranked = tables.filter((table) => table.surface.provider === 'google' && isUnranked(table));
  // Of the two feeds, only Google News is split by device.
  const feed = unranked.some(({ kind }) => kind === 'searchDevices') ? 'googleNews' : 'discover';
  const types = [...new Set(stated.map((type) => type ?? feed))];
  const looksLikeFeed =
    !tables.some(({ columns }) => hasAny(columns, 'query') && !hasAny(columns, 'position', 'positionSum')) &&
    unranked.some(
      ({ preview, columns }) => hasAny(columns, 'ctr') && isTopPages(preview.header[columns.page ?? -1] ?? ''),
    );
  return tables.filter((table) => {
    const isBare = unranked.includes(table);
    const fitting = types.filter((type) => (type === 'discover' || type === 'googleNews') === isBare);
    const own = fitting.length > 0 ? fitting : [...new Set(stated.filter((type) => type !== null))];
    const known = given ?? typeInName(table) ?? (table.surface.provider === 'google' ? own[0] : 'web');
    table.surface = { ...table.surface, searchType: known ?? (isBare && looksLikeFeed ? feed : 'web') };
    if (!known && isBare && looksLikeFeed)
      table.guess = guess(table.file, table.surface, 'it has no positions and came without its Filters table');
    else if (!known && isBare && hasAny(table.columns, 'ctr'))
      table.guess = guess(
        table.file,
        table.surface,
        'it names no search type, though like Discover it has no positions',
      );
    return own.length > 1 && !given && !typeInName(table) && table.surface.provider === 'google';
  });
}
