import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { seriesOf, watchedMetrics, type DailyFigures } from '@/lib/traffic/pure/anomalies/daily-series';
import { explainAnomalies, type SiteEvent } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { isOfGoogleWeb, unusualSurfaces } from '@/lib/analysis/surfaces';
import { weeklyView, type Week } from '@/lib/traffic/pure/anomalies/weekly-view';
import { isFiltered } from '@/lib/analysis/filter';
import type { Note } from '@/lib/analysis/notes';
import { isDay, overlaps } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import type { Slice } from '@/lib/analysis/slices';
import { loadCalendar } from '@/lib/traffic/calendar/load-calendar';
import { siteCountry } from '@/lib/traffic/calendar/site-country';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { filterFields } from '@/lib/traffic/filters/filter-input';
import { filterSlices } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { loadTrend } from '@/lib/traffic/reports/get-trend';
import { rangeOf } from '@/lib/traffic/reports/open-view';
import { isWholeSite, resolveScope, scopeFields, type ScopeInput } from '@/lib/traffic/reports/scope';
import { loadRankingUpdates } from '@/lib/traffic/timeline/ranking-updates';
import { loadClusterDays } from './cluster-days';
import { importedThrough } from './search-evidence';

/** Newest first. For the whole site, the events of every cluster are included. `country` is a filter's. */
export async function loadAnomalies(
  db: Database,
  site: Site,
  slices: Slice[],
  clusters: ClusterDefinition[],
  scope: ScopeInput,
  country?: string,
): Promise<SiteEvent[]> {
  const updates = isOfGoogleWeb(slices) ? await loadRankingUpdates(db) : [];
  const own = await loadTrend(db, site, slices, await resolveScope(db, site, scope, clusters));
  const calendar = await loadCalendar(country ?? (await siteCountry(db, site)), slices);
  const options = { calendar, importedThrough: importedThrough(slices), surfaces: unusualSurfaces(slices) };
  const eventsIn = (days: DailyFigures[], seriesCount: number, cluster: SiteEvent['cluster']): SiteEvent[] =>
    explainAnomalies(days, { ...options, seriesCount }).map((event) => {
      const onset = { start: event.start, end: event.start };
      const searchUpdates = event.metric === 'sessions' ? [] : updates;
      return {
        ...event,
        cluster,
        coincidesWith: searchUpdates.filter((update) => overlaps(update, onset)).map(({ name }) => name),
      };
    });

  const events = eventsIn(own.points, scope.cluster ? clusters.length : 1, null);
  if (isWholeSite(scope)) {
    const clusterDays = await loadClusterDays(db, site, slices, clusters);
    const byCluster = clusters.flatMap(({ id, name }, index) =>
      eventsIn(clusterDays[index]!, clusters.length, { id, name }),
    );
    // A broken tag or a reporting change hits every cluster at once, and is one event.
    const isSiteWide = (event: SiteEvent): boolean =>
      events.some(
        (other) =>
          other.doubt && other.metric === event.metric && other.direction === event.direction && overlaps(other, event),
      );
    events.push(...byCluster.filter((event) => !event.doubt || !isSiteWide(event)));
  }
  return events.sort((a, b) => b.start.localeCompare(a.start));
}

const noFilteredDays: Note = {
  code: 'no_days',
  message: 'No daily figures can be narrowed by this filter, so an empty list says nothing.',
};

/** The whole history is always judged. A range only narrows which events are listed. */
export const listAnomalies = siteVerb({
  access: 'read',
  input: z.object({ ...rangeFields, ...scopeFields, ...filterFields, ...listFields() }).superRefine(checkRange),
  run: heavy('anomalies', (input, { site }): Promise<List<SiteEvent> & { notes: Note[] }> =>
    consistentRead(async (db) => {
      const { slices, filter, notes } = await filterSlices(db, site, await resolveFilter(db, site, input));
      const events = await loadAnomalies(db, site, slices, await loadClusters(db, site), input, filter.country);
      const range = rangeOf(input);
      const listed = events.filter((event) => !range || overlaps(event, range));
      const isDayless = isFiltered(filter) && !slices.some(isDay);
      return { ...sliceList(listed, input), notes: [...notes, ...(isDayless ? [noFilteredDays] : [])] };
    }),
  ),
});

/** Newest first. */
export const listWeeks = siteVerb({
  access: 'read',
  input: z.object({
    ...scopeFields,
    ...filterFields,
    ...listFields(),
    metric: z.enum(watchedMetrics).default('clicks'),
  }),
  run: heavy('weeks', (input, { site }): Promise<List<Week>> =>
    consistentRead(async (db) => {
      const { slices } = await filterSlices(db, site, await resolveFilter(db, site, input));
      const { points } = await loadTrend(db, site, slices, await resolveScope(db, site, input));
      const series = seriesOf(points, input.metric);
      return sliceList(series ? weeklyView(series).reverse() : [], input);
    }),
  ),
});
