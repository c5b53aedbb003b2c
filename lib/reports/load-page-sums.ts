import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { sumNames, type Sums } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { isCapped, type ReportPlan } from '@/lib/analysis/report-plan';
import { loadPageNames } from '@/lib/facts/load-names';
import { addEach } from '@/lib/facts/tally';
import { PageTable, sumColumns } from './page-table';
import { sides, sumWindow, type WindowSums } from './window-sums';

interface PageColumns {
  table: PageTable;
  search: WindowSums | null;
  views: WindowSums | null;
  landings: WindowSums | null;
}

export interface PageData extends PageColumns {
  pages: PageSums[];
}

/** Every page with traffic in either period, with Search Console and GA4 side by side. */
export async function loadPageTable(db: Database, site: Site, { windows }: ReportPlan): Promise<PageColumns> {
  const search = await sumWindow(db, site, windows.searchPages, ['page']);
  const views = await sumWindow(db, site, windows.analyticsPages, ['page']);
  const landings = await sumWindow(db, site, windows.analyticsLandings, ['page']);

  // Both GA4 datasets may hold key events. They are the same events, so only the landings' count is taken.
  const hasLandingEvents = typeof landings?.total.current.keyEvents === 'number';
  const parts = [
    { sums: search, taken: sumNames },
    { sums: views, taken: (hasLandingEvents ? ['views'] : ['views', 'keyEvents']) as (keyof Sums)[] },
    { sums: landings, taken: sumNames.filter((name) => name !== 'views') },
  ].flatMap(({ sums, taken }) => (sums ? sides.map((side) => ({ ...sums, side, taken })) : []));

  const ids = new Set<number>();
  for (const { columns, side } of parts) for (const id of columns[side].pageIds) ids.add(id);
  const names = await loadPageNames(db, site, [...ids].filter(Boolean));
  const rowById = new Map(names.map(({ id }, row) => [id, row]));

  // One row more, for what belongs to no page.
  const table = sumColumns(() => new Float64Array(names.length + 1).fill(NaN));
  for (const { window, columns, total, side, taken } of parts) {
    const { size, pageIds, sums } = columns[side];
    const rows = new Int32Array(size).map((_, at) => rowById.get(pageIds[at]!) ?? names.length);
    const isWhole = !isCapped((side === 'current' ? window : window.previous)?.slices ?? []);
    for (const name of taken) {
      if (isWhole && total[side][name] !== null) table[side][name].fill(0);
      if (sums[name]) addEach(table[side][name], rows, size, sums[name]);
    }
  }
  return {
    table: new PageTable(
      names,
      sumColumns((side, name) => table[side][name].subarray(0, -1)),
    ),
    search,
    views,
    landings,
  };
}

export async function loadPageSums(db: Database, site: Site, plan: ReportPlan): Promise<PageData> {
  const loaded = await loadPageTable(db, site, plan);
  return { ...loaded, pages: loaded.table.names.map((_, row) => loaded.table.pageAt(row)) };
}
