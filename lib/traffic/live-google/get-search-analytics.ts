import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { faultNotes } from '@/lib/analysis/report-notes';
import { checkRange, isoDate } from '@/lib/platform/input';
import { listFields, sliceList, type List, type ListInput } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import type { Provenance } from './ask-google';
import { liveFilterFields } from './live-filters';
import { nameList, startField } from './report-input';
import { searchReport, type SearchRequest, type SearchTables } from './search-report';
import {
  byKeys,
  dimensionNotes,
  nameKeys,
  searchDimensions,
  searchFiguresOf,
  totalIn,
  type SearchDimension,
  type SearchFigures,
} from './search-table';

export interface SearchAnalytics extends Period, Provenance, List<{ keys: string[] } & SearchFigures> {
  /** Null for a site that has only imports. */
  property: string | null;
  dimensions: SearchDimension[];
  totals: SearchFigures | null;
  rowCount: number;
  notes: Note[];
}

const dimension = z.enum(searchDimensions, `must be one of ${searchDimensions.join(', ')}`);

async function present(
  site: Site,
  request: SearchRequest & ListInput,
  { property, periods, notes }: SearchTables,
): Promise<SearchAnalytics> {
  const { dimensions } = request;
  const { start, end } = request.periods[0]!;
  const { table, totals } = periods[0]!;
  const dayOf = ({ keys }: { keys: string[] }): string => keys[dimensions.indexOf('date')] ?? '';
  const rows = table.rows.toSorted(
    (a, b) =>
      (dayOf(a) === dayOf(b) ? 0 : dayOf(a) < dayOf(b) ? -1 : 1) ||
      (b.sums.clicks ?? 0) - (a.sums.clicks ?? 0) ||
      (b.sums.impressions ?? 0) - (a.sums.impressions ?? 0) ||
      byKeys(a, b),
  );
  const { data, nextCursor } = sliceList(rows, request);
  const shown = data.map(({ keys, sums }) => ({ keys, ...searchFiguresOf(sums) }));
  return {
    property,
    start,
    end,
    source: table.source,
    fetchedAt: table.fetchedAt,
    dimensions,
    totals: totals && searchFiguresOf(totalIn(totals)),
    rowCount: rows.length,
    data: await nameKeys(database(), site, table, dimensions, shown),
    nextCursor,
    notes: [...notes, ...dimensionNotes(dimensions), ...faultNotes({ start, end }, null)],
  };
}

const report = searchReport('search analytics', present);

/** Search Console's performance report: most clicks first, within each day where it is by date. */
export const getSearchAnalytics = siteVerb({
  access: 'read',
  input: z
    .object({
      start: startField,
      end: isoDate,
      dimensions: nameList(dimension, 5).default([]),
      ...liveFilterFields,
      ...listFields(50),
    })
    .superRefine(checkRange),
  run: ({ start, end, ...rest }, { site }): Promise<SearchAnalytics> =>
    report(site, { periods: [{ start, end }], ...rest }),
});
