import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { comparePairs, type Compared } from '@/lib/analysis/figures';
import { engineLabels, searchEngines, type Filter, type SearchEngine } from '@/lib/analysis/filter';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import type { Coverage } from '@/lib/analysis/report';
import { windowNotes } from '@/lib/analysis/report-notes';
import type { PlanRequest } from '@/lib/analysis/report-plan';
import { isSearchDataset } from '@/lib/analysis/slices';
import { coverageOfWindow } from '@/lib/analysis/window';
import { checkRange } from '@/lib/platform/input';
import type { List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { liveRequest, viewFields } from '@/lib/traffic/reports/open-view';
import { scopeFields } from '@/lib/traffic/reports/scope';
import { sumWindow } from '@/lib/traffic/reports/window-sums';
import { filterSlices, planFiltered } from './filter-slices';
import { resolveFilter } from './resolve-filter';

export interface EngineRow extends Compared {
  /** What the filter `provider` takes. */
  value: SearchEngine;
  name: string;
  /** Its own days, which need not be the other engine's. Null where it has no totals for the view. */
  coverage: Coverage | null;
  notes: Note[];
}

const noTotals: Note = { code: 'no_site_totals', message: 'No totals are stored for these dates.' };

async function engineRow(
  db: Database,
  site: Site,
  value: SearchEngine,
  filter: Filter,
  request: PlanRequest,
): Promise<EngineRow> {
  const filtered = await filterSlices(db, site, { ...filter, provider: value });
  const slices = filtered.slices.filter(({ dataset }) => isSearchDataset(dataset));
  const window = planFiltered({ ...filtered, slices }, request)?.windows.searchSite;
  const sums = await sumWindow(db, site, window, []);
  const notes = distinctNotes([...filtered.searchNotes, ...windowNotes(window)]);
  return {
    value,
    name: engineLabels[value],
    ...comparePairs(sums ? [sums.total] : []),
    coverage: coverageOfWindow(window),
    notes: window || notes.length > 0 ? notes : [noTotals],
  };
}

/** Google's search totals beside Bing's. The two count differently, so they are never added. */
export const listSearchEngines = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, cluster: scopeFields.cluster }).superRefine(checkRange),
  run: heavy('by search engine', (input, { site }): Promise<List<EngineRow>> =>
    consistentRead(async (db) => {
      const [filter, request] = [
        await resolveFilter(db, site, input, input.cluster),
        await liveRequest(db, site, input),
      ];
      const data: EngineRow[] = [];
      for (const engine of searchEngines) data.push(await engineRow(db, site, engine, filter, request));
      return { data, nextCursor: null };
    }),
  ),
});
