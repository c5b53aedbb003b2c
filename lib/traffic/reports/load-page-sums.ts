import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { sumNames, type DaysByMetric, type Sums } from '@/lib/analysis/figures';
import { outcomes } from '@/lib/analysis/outcomes';
import { coverageOf, daysByMetric, type PageSums } from '@/lib/analysis/report';
import { isCapped, type ReportPlan } from '@/lib/analysis/report-plan';
import { pageCoverage } from '@/lib/analysis/window';
import { IdSums } from '@/lib/data/facts/id-sums';
import { loadPageNames, loadSuffixedIds } from '@/lib/data/facts/load-names';
import { scratchColumn, scratchIntegers } from '@/lib/data/facts/scratch';
import { addEach } from '@/lib/data/facts/tally';
import { PageTable, sumColumns, type SumColumns } from './page-table';
import { sides, sumWindow, type WindowSums } from './window-sums';

interface Windows {
  search: WindowSums | null;
  views: WindowSums | null;
  landings: WindowSums | null;
}

export interface PageData extends Windows {
  table: PageTable;
  pages: PageSums[];
}

function renumber(rows: Int32Array, numbers: Int32Array): void {
  for (let at = 0; at < rows.length; at++) rows[at] = numbers[rows[at]!]!;
}

/** The ids in these lists in ascending order, and the place of each entry among them. No page comes after them all. */
function rowsByPage(lists: Float64Array[]): { ids: number[]; rowsOf: Int32Array[] } {
  const places = new IdSums(0, Math.max(0, ...lists.map(({ length }) => length)));
  const rowsOf = lists.map(({ length }) => scratchIntegers(length));
  lists.forEach((list, index) => places.findRows(list, list.length, rowsOf[index]!));
  const inOrder = places.rowsInOrder();
  const ofPages = inOrder.length > 0 && places.idAt(inOrder[0]!) === 0 ? inOrder.subarray(1) : inOrder;
  const ranks = scratchIntegers(places.rowCount).fill(ofPages.length);
  const ids = new Array<number>(ofPages.length);
  for (let rank = 0; rank < ids.length; rank++) {
    ranks[ofPages[rank]!] = rank;
    ids[rank] = places.idAt(ofPages[rank]!) | 0;
  }
  for (const rows of rowsOf) renumber(rows, ranks);
  return { ids, rowsOf };
}

/** Every page with traffic in either period, with Search Console and GA4 side by side, in the order of their ids. */
export async function sumPages(
  db: Database,
  site: Site,
  { windows }: ReportPlan,
): Promise<Windows & { ids: number[]; columns: SumColumns; days?: DaysByMetric }> {
  const search = await sumWindow(db, site, windows.searchPages, ['page']);
  const views = await sumWindow(db, site, windows.analyticsPages, ['page']);
  const landings = await sumWindow(db, site, windows.analyticsLandings, ['page']);

  // Both GA4 datasets may hold key events and revenue. They are the same, so the landings' come first.
  const byView = outcomes.filter((name) => typeof landings?.total.current[name] !== 'number');
  const parts = [
    { sums: search, taken: sumNames },
    { sums: views, taken: ['views', ...byView] as (keyof Sums)[] },
    { sums: landings, taken: sumNames.filter((name) => name !== 'views') },
  ].flatMap(({ sums, taken }) => (sums ? sides.map((side) => ({ ...sums, side, taken })) : []));

  const { ids, rowsOf } = rowsByPage(parts.map(({ columns, side }) => columns[side].pageIds));

  const suffixedIds = views || landings ? await loadSuffixedIds(db, site) : new Set<number>();
  const suffixedRows = suffixedIds.size > 0 ? [...ids.keys()].filter((row) => suffixedIds.has(ids[row]!)) : [];

  // One row more, for what belongs to no page.
  const table = sumColumns(() => scratchColumn(ids.length + 1).fill(NaN));
  parts.forEach(({ window, columns, total, side, taken }, index) => {
    const { size, sums, pageIds, sources } = columns[side];
    // GA4's "Page path" has no parameters, so it says nothing of the pages that one names.
    const isPathOnly = sources && suffixedRows.length > 0 && !pageIds.some((id) => suffixedIds.has(id));
    const isWhole = !isCapped((side === 'current' ? window : window.previous)?.slices ?? []);
    for (const name of taken) {
      if (isWhole && total[side][name] !== null) table[side][name].fill(0);
      if (sums[name]) addEach(table[side][name], rowsOf[index]!, size, sums[name]);
      if (isPathOnly && sums[name]) for (const row of suffixedRows) table[side][name][row] = NaN;
    }
  });
  const coverage = pageCoverage(windows);
  const days = daysByMetric((metric) => coverageOf(coverage, metric, 'page'));
  return { ids, columns: sumColumns((side, name) => table[side][name].subarray(0, -1)), days, search, views, landings };
}

async function loadPageTable(db: Database, site: Site, plan: ReportPlan): Promise<Windows & { table: PageTable }> {
  const { ids, columns, days, ...windows } = await sumPages(db, site, plan);
  return { table: new PageTable(await loadPageNames(db, site, ids), columns, days), ...windows };
}

export async function loadPageSums(db: Database, site: Site, plan: ReportPlan): Promise<PageData> {
  const loaded = await loadPageTable(db, site, plan);
  return { ...loaded, pages: loaded.table.names.map((_, row) => loaded.table.pageAt(row)) };
}
