import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { comparisonNotes } from '@/lib/analysis/comparison-notes';
import { notesInWordsOf } from '@/lib/analysis/surface-names';
import { unusualSurfaces } from '@/lib/analysis/surfaces';
import type { Note } from '@/lib/analysis/notes';
import type { Coverage } from '@/lib/analysis/report';
import { windowNotes } from '@/lib/analysis/report-notes';
import type { ReportPlan, Window } from '@/lib/analysis/report-plan';
import { orders } from '@/lib/analysis/sorting';
import { coverageOfWindow } from '@/lib/analysis/window';
import { KeyedSums } from '@/lib/data/facts/keyed-sums';
import { prepared } from '@/lib/data/facts/prepared';
import type { Tally } from '@/lib/data/facts/tally';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import { sumQueries } from './load-queries';
import { forEachCluster, type PageGroups } from './page-groups';
import {
  onlyRows,
  orderQueries,
  packQuerySums,
  queryMetrics,
  querySumsOf,
  type PackedQuerySums,
  type QuerySums,
} from './query-sums';

export interface AboutQueries {
  /** Null where no stored dataset can answer. */
  coverage: Coverage | null;
  notes: Note[];
}

const withheld: Note = {
  code: 'withheld',
  message: 'Google withholds rare queries, so queries add up to less than the total.',
};

export function queryNotes(window: Window | undefined): Note[] {
  return [...windowNotes(window), ...comparisonNotes(window, 'Queries')];
}

export function aboutQueries(window: Window): AboutQueries {
  return {
    coverage: coverageOfWindow(window),
    notes: [...notesInWordsOf(unusualSurfaces(window.slices), [withheld]), ...queryNotes(window)],
  };
}

/** The queries that lead in any order. A list that reaches no deeper comes out of these as it would out of all. */
export const leadingQueries = prepared<AboutQueries & { sums: PackedQuerySums }>('leading queries');

export const LEADING_QUERIES = { site: 301, cluster: 51 };

function leadersOf(window: Window, sums: QuerySums, wanted: number): AboutQueries & { sums: PackedQuerySums } {
  const rows = queryMetrics.flatMap((sort) => orders.flatMap((order) => orderQueries(sums, { sort, order }, wanted)));
  return { ...aboutQueries(window), sums: packQuerySums(onlyRows(sums, [...new Set(rows)])) };
}

function addedByTerm({ termIds, sums }: Tally, rows: number[]): Tally {
  const added = new KeyedSums(sums.length);
  for (const from of rows) {
    const to = added.rowOf(0, termIds[from]!, 0);
    for (let column = 0; column < sums.length; column++) added.add(to, column, sums[column]![from]!);
  }
  return added.toTally();
}

export async function prepareQueries(
  site: Site,
  snapshotId: string,
  { windows: { searchQueries, searchQueryPages } }: ReportPlan,
  groups: PageGroups,
): Promise<void> {
  if (searchQueries) {
    const sums = await consistentRead((db) => sumQueries(db, site, searchQueries));
    await leadingQueries.store(site, leadersOf(searchQueries, sums, LEADING_QUERIES.site), snapshotId);
  }
  if (!searchQueryPages) return;
  const sides = [searchQueryPages.slices, searchQueryPages.previous?.slices ?? []];
  const tally = await consistentRead((db) =>
    tallyFacts(db, site, sides, ['page', 'term'], { groupOf: groups.groupOf }),
  );
  const byGroup = Map.groupBy(tally.pageIds.keys(), (row) => tally.pageIds[row]);
  const parts = await forEachCluster(groups, (own) => {
    const rows = own.flatMap((group) => byGroup.get(group) ?? []);
    const sums = querySumsOf(addedByTerm(tally, rows), searchQueryPages, null);
    return leadersOf(searchQueryPages, sums, LEADING_QUERIES.cluster);
  });
  await leadingQueries.storeParts(site, parts, snapshotId);
}
