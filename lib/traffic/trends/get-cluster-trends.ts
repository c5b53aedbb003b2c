import { z } from 'zod';
import { consistentRead, database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartRuns } from '@/lib/analysis/chart-points';
import { exactMoney, isCount, metrics, type Metric } from '@/lib/analysis/figures';
import type { Interval } from '@/lib/analysis/intervals';
import { searchMetrics } from '@/lib/analysis/metric-display';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { contains, lengthInDays, type Period } from '@/lib/analysis/periods';
import { coverageOf, type ClusterDefinition, type Coverage, type CoverageByPart } from '@/lib/analysis/report';
import type { Dataset, Slice } from '@/lib/analysis/slices';
import { sum } from '@/lib/analysis/statistics';
import { choiceOf } from '@/lib/analysis/surfaces';
import { ofOneGrain, valueOver, type TrendRow } from '@/lib/analysis/trend-rows';
import { coverageOfWindow, pageCoverage } from '@/lib/analysis/window';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { checkRange } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { hasFilter } from '@/lib/traffic/filters/filter-input';
import { filterSlices, planFiltered } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { loadQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { liveRequest, noData, snapshotIdOf, UNCLUSTERED, viewFields } from '@/lib/traffic/reports/open-view';
import { scopeFields } from '@/lib/traffic/reports/scope';
import { clusterKinds, keptClusters } from './snapshot-trends';
import { sumPageClusters, sumQueryClusters, type SumsByCluster } from './sum-clusters';
import { intervalField } from './trend-points';

export interface ClusterSeries {
  /** A cluster’s id, or `unclustered`. */
  id: string;
  name: string;
  /** One for each point. Over the period they add up to the cluster’s figure. */
  values: number[];
  /**
   * The same without the pages or queries that a smaller cluster has too. Absent where there are none. Taken in place
   * of `values`, all clusters add up to the total with nothing counted twice.
   */
  stacked?: number[];
}

export interface ClusterTrends {
  metric: Metric;
  /** Oldest first. `isPartial` marks a week or month that lacks some of its days. Empty where nothing is daily. */
  points: (Period & { isPartial: boolean })[];
  /** Largest first, and last what is in no cluster. */
  clusters: ClusterSeries[];
  notes: Note[];
}

const counts = metrics.filter(isCount);

const input = z
  .object({
    ...viewFields,
    cluster: scopeFields.cluster.describe('Only the pages of this cluster, as a filter.'),
    kind: z.enum(clusterKinds, 'must be pages or queries').default('pages'),
    metric: z.enum(counts, `must be one of ${counts.join(', ')}`).default('clicks'),
    interval: intervalField,
  })
  .superRefine(checkRange)
  .refine(({ kind, metric }) => kind === 'pages' || searchMetrics.includes(metric), {
    path: ['metric'],
    message: 'must be clicks or impressions for query clusters',
  });

type Input = z.output<typeof input>;

/** The clusters of a view, and the days behind their figure. */
interface Frame {
  clusters: ClusterDefinition[];
  period: Period | null;
  notes: Note[];
}

const noDays: Note = { code: 'no_days', message: 'This figure is not stored day by day for these dates.' };

const keyOf = ({ start, end }: Period): string => start + end;

function trendsOf(
  sums: SumsByCluster,
  { clusters, period, notes }: Frame,
  metric: Metric,
  by: Interval,
): ClusterTrends {
  const valuesOf = (rows: TrendRow[]): Map<string, number | null> =>
    new Map(rows.map((row) => [keyOf(row), valueOver([row], metric)]));
  const known = [...sums.values()]
    .flatMap(({ rows }) => rows)
    .filter((row) => period && contains(period, row) && valueOver([row], metric) !== null);
  const steps = [...new Map(known.map((row) => [keyOf(row), row])).values()];
  const runs = chartRuns(ofOneGrain(steps.sort((a, b) => a.start.localeCompare(b.start))), by);
  // A cluster without a row had nothing on a day that others have.
  function joined(rows: TrendRow[] = []): number[] {
    const values = valuesOf(rows);
    return runs.map((run) => exactMoney(sum(run.rows.map((step) => values.get(keyOf(step)) ?? 0)))!);
  }
  function seriesOf({ id, name }: Pick<ClusterSeries, 'id' | 'name'>): ClusterSeries {
    const { rows, stacked } = sums.get(id) ?? {};
    const [values, alone] = [joined(rows), stacked && joined(stacked)];
    return { id, name, values, ...(alone && String(alone) !== String(values) && { stacked: alone }) };
  }
  return {
    metric,
    points: runs.map(({ start, end, rows, whole }) => ({
      start,
      end,
      isPartial: sum(rows.map(lengthInDays)) < lengthInDays(whole),
    })),
    clusters: [
      ...clusters.map(seriesOf).sort((a, b) => sum(b.values) - sum(a.values)),
      seriesOf({ id: UNCLUSTERED, name: 'Unclustered' }),
    ],
    notes: distinctNotes([...(runs.length === 0 ? [noDays] : []), ...notes, ...(sums.get(UNCLUSTERED)?.notes ?? [])]),
  };
}

function periodOf({ kind, metric }: Input, pages: Partial<CoverageByPart>, queries?: Coverage | null): Period | null {
  const coverage = kind === 'pages' ? coverageOf(pages, metric, 'page') : queries;
  return coverage ? { start: coverage.start, end: coverage.end } : null;
}

function sumClusters(db: Database, site: Site, slices: Slice[], frame: Frame, asked: Input): Promise<SumsByCluster> {
  const { period, clusters } = frame;
  if (!period) return Promise.resolve(new Map());
  if (asked.kind === 'queries') return sumQueryClusters(db, site, slices, period, clusters);
  const datasets: Dataset[] = searchMetrics.includes(asked.metric)
    ? ['searchPages']
    : ['analyticsLandings', 'analyticsPages'];
  return sumPageClusters(db, site, slices, period, clusters, datasets);
}

async function storedTrends(db: Database, site: Site, snapshotId: string, asked: Input): Promise<ClusterTrends> {
  const { report } = (await findSnapshot(db, site, snapshotId))!;
  const frame = {
    clusters: asked.kind === 'pages' ? report.clusters : report.queryClusters,
    period: periodOf(asked, report.coverage, report.queryReconciliation?.coverage),
    notes: [],
  };
  const sums =
    (await keptClusters(db, snapshotId, asked.kind)) ??
    (await sumClusters(db, site, await loadSlices(db, site, choiceOf(report.surfaces)), frame, asked));
  return trendsOf(sums, frame, asked.metric, asked.interval);
}

async function liveTrends(db: Database, site: Site, asked: Input): Promise<ClusterTrends> {
  const filtered = await filterSlices(db, site, await resolveFilter(db, site, asked, asked.cluster));
  const plan = planFiltered(filtered, await liveRequest(db, site, asked));
  if (!plan) throw noData();
  const frame = {
    clusters: await (asked.kind === 'pages' ? loadClusters : loadQueryClusters)(db, site),
    period: periodOf(asked, pageCoverage(plan.windows), coverageOfWindow(plan.windows.searchQueries)),
    notes: filtered.notes,
  };
  return trendsOf(await sumClusters(db, site, filtered.slices, frame, asked), frame, asked.metric, asked.interval);
}

const computeTrends = offLoop('cluster trends', (site: Site, asked: Input, snapshotId?: string) =>
  consistentRead((db) => (snapshotId ? storedTrends(db, site, snapshotId, asked) : liveTrends(db, site, asked))),
);

/** One count over a view's period, for all page clusters or all query clusters at once. */
export const getClusterTrends = siteVerb({
  access: 'read',
  input,
  async run(asked, { site }): Promise<ClusterTrends> {
    const isLive = asked.cluster || hasFilter(asked);
    return computeTrends(site, asked, isLive ? undefined : await snapshotIdOf(database(), site, asked));
  },
});
