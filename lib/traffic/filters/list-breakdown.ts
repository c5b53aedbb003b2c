import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { comparePairs, totalOf, zeroed, type Compared, type PairSide, type Sums } from '@/lib/analysis/figures';
import { countryLabel, deviceLabel, type Filter } from '@/lib/analysis/filter';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { samePeriod, type Period } from '@/lib/analysis/periods';
import type { Coverage } from '@/lib/analysis/report';
import { windowNotes } from '@/lib/analysis/report-notes';
import { isCapped, type PlanRequest } from '@/lib/analysis/report-plan';
import { devices, type Dimension } from '@/lib/analysis/segments';
import { coverageOfWindow } from '@/lib/analysis/window';
import { isoCountry } from '@/lib/platform/country-input';
import { toRows } from '@/lib/data/facts/sum-facts';
import { checkRange } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { liveRequest, noData, viewFields } from '@/lib/traffic/reports/open-view';
import { scopeFields } from '@/lib/traffic/reports/scope';
import { sumWindow, type WindowSums } from '@/lib/traffic/reports/window-sums';
import { filterSlices, planFiltered } from './filter-slices';
import { resolveFilter } from './resolve-filter';

export interface BreakdownRow extends Compared {
  /** What the filter takes for this row. Null where it takes nothing, as for traffic that could not be placed. */
  value: string | null;
  name: string;
}

interface Breakdown extends Period {
  rows: BreakdownRow[];
  coverage: { search: Coverage | null; visits: Coverage | null };
  notes: Note[];
}

export type BreakdownList = List<BreakdownRow> & Omit<Breakdown, 'rows'>;

function named(by: Dimension, value: string): Pick<BreakdownRow, 'value' | 'name'> {
  if (!value) return { value: null, name: 'Unknown' };
  if (by === 'channel') return { value, name: value };
  if (by === 'device')
    return { value: devices.some((known) => known === value) ? value : null, name: deviceLabel(value) };
  return isoCountry(value) ? { value, name: countryLabel(value) } : { value: null, name: value };
}

/** Each group's sums on one side. A group without rows had nothing, unless the table was cut off. */
function sumsByGroup({ window, columns, total }: WindowSums, side: PairSide): (group: number) => Sums {
  const rows = Map.groupBy(toRows(columns[side]), ({ pageId }) => pageId);
  const isCut = isCapped((side === 'current' ? window : window.previous)?.slices ?? []);
  return (group) => totalOf(rows.get(group) ?? [], isCut ? undefined : zeroed(total[side]));
}

/** Traffic by country, device or channel, largest first. */
export async function loadBreakdown(
  db: Database,
  site: Site,
  by: Dimension,
  filter: Filter,
  request: PlanRequest,
): Promise<Breakdown> {
  const filtered = await filterSlices(db, site, filter, by);
  const plan = planFiltered(filtered, request);
  if (!plan) throw noData();
  const { searchSite, analyticsSite, analyticsLandings, analyticsPages } = plan.windows;
  const [search, visits] = [by === 'channel' ? undefined : searchSite, analyticsSite ?? analyticsLandings];
  const summed = [await sumWindow(db, site, search, ['page']), await sumWindow(db, site, visits, ['page'])];
  const views =
    typeof summed[1]?.total.current.views === 'number' ? null : await sumWindow(db, site, analyticsPages, ['page']);
  const parts = summed.flatMap((sums) =>
    sums ? { now: sumsByGroup(sums, 'current'), before: sumsByGroup(sums, 'previous'), days: sums.total.days } : [],
  );
  if (views) {
    // Pages and landings may both hold key events, and those are the same events.
    const only = (side: PairSide) => {
      const sumsOf = sumsByGroup(views, side);
      return (group: number): Sums => totalOf([{ views: sumsOf(group).views }]);
    };
    parts.push({ now: only('current'), before: only('previous'), days: views.total.days });
  }
  const lengths = parts.some(({ days }) => days) ? Object.assign({}, ...parts.map(({ days }) => days)) : undefined;
  const start = { current: totalOf([]), previous: totalOf([]), days: lengths };
  const rows = filtered.groups
    .map((value, at) => ({
      ...named(by, value),
      ...comparePairs(
        parts.map(({ now, before }) => ({ current: now(at + 1), previous: before(at + 1) })),
        start,
      ),
    }))
    .filter((row) =>
      [row, row.previous].some((side) => side?.impressions || side?.clicks || side?.sessions || side?.views),
    )
    .sort(
      (a, b) =>
        (b.clicks ?? 0) - (a.clicks ?? 0) ||
        (b.sessions ?? 0) - (a.sessions ?? 0) ||
        (b.impressions ?? 0) - (a.impressions ?? 0) ||
        a.name.localeCompare(b.name),
    );
  const isPartial = [search, visits].some((window) => window && !samePeriod(window.period, plan.period));
  const partial: Note = { code: 'different_periods', message: 'Some of these figures cover other days than the view.' };
  const none: Note = { code: 'partial', message: `Nothing that is stored for these dates is split by ${by}.` };
  return {
    ...plan.period,
    rows,
    coverage: { search: coverageOfWindow(search), visits: coverageOfWindow(visits) },
    notes: distinctNotes([
      ...filtered.notes,
      ...(parts.length === 0 && filtered.notes.length === 0 ? [none] : []),
      ...(isPartial ? [partial] : []),
      ...windowNotes(search),
      ...windowNotes(visits),
    ]),
  };
}

function breakdownVerb(by: Dimension) {
  return siteVerb({
    access: 'read',
    input: z.object({ ...viewFields, cluster: scopeFields.cluster, ...listFields(50) }).superRefine(checkRange),
    run: heavy(`by ${by}`, (input, { site }): Promise<BreakdownList> =>
      consistentRead(async (db) => {
        const filter = await resolveFilter(db, site, input, input.cluster);
        const { rows, ...about } = await loadBreakdown(db, site, by, filter, await liveRequest(db, site, input));
        return { ...sliceList(rows, input), ...about };
      }),
    ),
  });
}

export const listCountries = breakdownVerb('country');
export const listDevices = breakdownVerb('device');
export const listChannels = breakdownVerb('channel');
