import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addSums, unknownSums, zeroed, type Sums, type SumsPair } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { isCapped, type ReportPlan } from '@/lib/analysis/report-plan';
import { loadPageNames } from '@/lib/facts/load-names';
import { sides, sumWindow, type WindowSums } from './window-sums';

export interface PageData {
  pages: PageSums[];
  search: WindowSums | null;
  views: WindowSums | null;
  landings: WindowSums | null;
}

/** Every page with traffic in either period, with Search Console and GA4 side by side. */
export async function loadPageSums(db: Database, site: Site, { windows }: ReportPlan): Promise<PageData> {
  const search = await sumWindow(db, site, windows.searchPages, ['page']);
  const views = await sumWindow(db, site, windows.analyticsPages, ['page']);
  const landings = await sumWindow(db, site, windows.analyticsLandings, ['page']);

  // Both GA4 datasets may hold key events. They are the same events, so only the landings' count is taken.
  const hasLandingEvents = typeof landings?.total.current.keyEvents === 'number';
  const viewsPart = ({ views, keyEvents }: Partial<Sums>): Partial<Sums> =>
    hasLandingEvents ? { views } : { views, keyEvents };
  const landingsPart = (sums: Partial<Sums>): Partial<Sums> => ({ ...sums, views: null });
  const parts = [
    { sums: search, take: (sums: Partial<Sums>) => sums },
    { sums: views, take: viewsPart },
    { sums: landings, take: landingsPart },
  ].flatMap(({ sums, take }) => (sums ? [{ sums, take }] : []));

  const blank = { current: unknownSums(), previous: unknownSums() };
  for (const { sums, take } of parts) {
    if (!isCapped(sums.window.slices)) addSums(blank.current, take(zeroed(sums.total.current)));
    if (!isCapped(sums.window.previous?.slices ?? [])) addSums(blank.previous, take(zeroed(sums.total.previous)));
  }

  const byId = new Map<number, SumsPair>();
  for (const { sums, take } of parts) {
    for (const side of sides) {
      for (const row of sums.rows[side]) {
        if (typeof row.pageId !== 'number') continue;
        if (!byId.has(row.pageId))
          byId.set(row.pageId, { current: { ...blank.current }, previous: { ...blank.previous } });
        addSums(byId.get(row.pageId)![side], take(row));
      }
    }
  }
  const names = await loadPageNames(db, site, [...byId.keys()]);
  return { pages: names.map((name) => ({ ...name, ...byId.get(name.id)! })), search, views, landings };
}
