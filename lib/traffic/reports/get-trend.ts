import { createHash } from 'node:crypto';
import { z } from 'zod';
import { consistentRead, database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartRange } from '@/lib/analysis/chart-points';
import { choiceOf, type SurfaceChoice } from '@/lib/analysis/surfaces';
import type { Filter } from '@/lib/analysis/filter';
import type { Note } from '@/lib/analysis/notes';
import { contains, type Period } from '@/lib/analysis/periods';
import type { ClusterDefinition, Report } from '@/lib/analysis/report';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { periodKey } from '@/lib/data/facts/fact-row';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { prepared } from '@/lib/data/facts/prepared';
import { filterFields, hasFilter, type FilterInput } from '@/lib/traffic/filters/filter-input';
import { filterSlices } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { keptTrend, type ReportTrends } from '@/lib/traffic/trends/snapshot-trends';
import { loadTrendSums, type TrendSums } from '@/lib/traffic/trends/sum-trend';
import { intervalField, trendPoints, type TrendPoint } from '@/lib/traffic/trends/trend-points';
import { findSnapshot } from './find-snapshot';
import { rangeOf, UNCLUSTERED } from './open-view';
import { isWholeSite, resolveScope, scopeFields, type ScopeInput } from './scope';

export type { TrendPoint };

export interface Trend {
  points: TrendPoint[];
  notes: Note[];
}

export type TrendScope = ScopeInput & FilterInput & { snapshot?: string };

export async function loadTrend(...request: Parameters<typeof loadTrendSums>): Promise<Trend> {
  const { rows, notes } = await loadTrendSums(...request);
  return { points: trendPoints(rows), notes };
}

/** A snapshot lends its patterns. A filtered view is live, so to that it lends only a cluster that has been deleted. */
async function clustersFor(db: Database, site: Site, scope: TrendScope): Promise<ClusterDefinition[]> {
  const current = await loadClusters(db, site);
  const stored = scope.cluster && scope.snapshot && (await findSnapshot(db, site, scope.snapshot))?.report.clusters;
  if (!stored) return current;
  const knows = (clusters: ClusterDefinition[]): boolean =>
    scope.cluster === UNCLUSTERED || clusters.some(({ id }) => id === scope.cluster);
  return (hasFilter(scope) ? [current, stored] : [stored, current]).find(knows) ?? current;
}

const noDays: Note = { code: 'no_days', message: 'No daily figures for these dates can be narrowed by this filter.' };

const computeTrend = offLoop(
  'trend',
  (site: Site, scope: TrendScope, range?: Period, surface?: SurfaceChoice): Promise<TrendSums> =>
    consistentRead(async (db) => {
      const filter = await resolveScope(db, site, scope, await clustersFor(db, site, scope));
      if (!hasFilter(scope)) return loadTrendSums(db, site, await loadSlices(db, site, surface), filter, range);
      const { slices, notes } = await filterSlices(db, site, await resolveFilter(db, site, scope));
      const trend = await loadTrendSums(db, site, slices, filter, range);
      const isDayless = slices.length > 0 && trend.rows.length === 0;
      return { ...trend, notes: [...notes, ...(isDayless ? [noDays] : []), ...trend.notes] };
    }),
);

/** The whole site's days under a filter that has been resolved already. */
export const filteredTrend = offLoop(
  'filtered trend',
  (site: Site, filter: Filter, range: Period): Promise<TrendSums> =>
    consistentRead(async (db) => loadTrendSums(db, site, (await filterSlices(db, site, filter)).slices, {}, range)),
);

const preparedTrend = prepared<TrendSums>('trend sums');

function clusterInputs(range: Period, clusters: ClusterDefinition[]): string {
  const definitions = JSON.stringify(clusters.map(({ id, patterns }) => [id, patterns]));
  return `${periodKey(range)} ${createHash('sha256').update(definitions).digest('hex')}`;
}

/** Lets an analysis's days answer live views of the same dates too, until the site changes. */
export async function prepareTrends(site: Site, report: Report, trends: ReportTrends): Promise<void> {
  const range = chartRange(report);
  await preparedTrend.store(site, trends.site, periodKey(range));
  await preparedTrend.storeParts(site, trends.pages, clusterInputs(range, report.clusters));
}

async function preparedFor(site: Site, scope: TrendScope, range: Period): Promise<TrendSums | null> {
  if (isWholeSite(scope)) return preparedTrend.load(site, periodKey(range));
  if (scope.page || scope.query || scope.queryCluster) return null;
  return preparedTrend.load(site, clusterInputs(range, await loadClusters(database(), site)), scope.cluster);
}

/** A snapshot keeps the days of the site and of each cluster, over the periods that it compares. */
async function keptFor(
  snapshotId: string,
  { cluster, queryCluster, page, query }: TrendScope,
  range: Period,
): Promise<TrendSums | null> {
  if (page || query || (cluster && queryCluster)) return null;
  const id = cluster || queryCluster;
  const kept = await keptTrend(database(), snapshotId, id ? { kind: cluster ? 'pages' : 'queries', id } : undefined);
  return kept && { rows: kept.rows.filter((row) => contains(range, row)), notes: kept.notes };
}

/** `isKept` where the rows are a snapshot's own, and so add up to its figures. */
export async function trendSums(site: Site, scope: TrendScope, range?: Period): Promise<TrendSums & { isKept?: true }> {
  const found = scope.snapshot ? await findSnapshot(database(), site, scope.snapshot) : null;
  if (hasFilter(scope)) return computeTrend(site, scope, range);
  if (!found) return (range && (await preparedFor(site, scope, range))) ?? computeTrend(site, scope, range);
  const kept = range && contains(chartRange(found.report), range) && (await keptFor(found.snapshot.id, scope, range));
  return kept ? { ...kept, isKept: true } : computeTrend(site, scope, range, choiceOf(found.report.surfaces));
}

const trendFields = { ...rangeFields, ...scopeFields, ...filterFields, snapshot: z.string().optional() };

/** For charts, which join the days into weeks or months themselves. */
export const getTrendSums = siteVerb({
  access: 'read',
  input: z.object(trendFields).superRefine(checkRange),
  run: (input, { site }) => trendSums(site, input, rangeOf(input)),
});

/** Figures by day, week or month, for all history unless a range is given. Period tables are never spread over days. */
export const getTrend = siteVerb({
  access: 'read',
  input: z.object({ ...trendFields, interval: intervalField }).superRefine(checkRange),
  async run(input, { site }): Promise<Trend> {
    const { rows, notes } = await trendSums(site, input, rangeOf(input));
    return { points: trendPoints(rows, input.interval), notes };
  },
});
