import { z } from 'zod';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import type { ClusterDefinition, Report } from '@/lib/analysis/report';
import type { PlanRequest } from '@/lib/analysis/report-plan';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { AppError } from '@/lib/platform/errors';
import { idOf, rangeFields } from '@/lib/platform/input';
import { loadPageNames, type PageName } from '@/lib/data/facts/load-names';
import { filterFields, hasFilter } from '@/lib/traffic/filters/filter-input';
import { filterSlices, planFiltered } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { findSnapshot, latestSnapshotId, loadSnapshotPages, type SnapshotInfo } from './find-snapshot';
import { buildReport, notesFor } from './build-report';
import { sumPages } from './load-page-sums';
import { SumTable, type PageTable } from './page-table';

export { pagesOfCluster, UNCLUSTERED } from '@/lib/traffic/clusters/cluster-pages';

export const comparisonField = z.enum(['previous', 'year'], 'must be previous or year').optional();

/** A stored snapshot (`latest` or an id), or else a live view of the default period or of a range. A filter makes any view live. */
export const viewFields = {
  snapshot: z.string().optional(),
  ...rangeFields,
  compare: comparisonField,
  ...filterFields,
};

export type ViewInput = z.output<z.ZodObject<typeof viewFields>>;

export interface View {
  /** Null for a live view, which applies today's clusters. */
  snapshot: SnapshotInfo | null;
  report: Report;
  loadPages: () => Promise<PageTable>;
}

export const noData = (): AppError =>
  new AppError('bad_input', 'This site has no data yet. Import an export or connect Google first.');

export function rangeOf({ start, end }: { start?: string; end?: string }): Period | undefined {
  return start && end ? { start, end } : undefined;
}

/** The snapshot that the input asks for and nothing else, whether or not it exists. */
export async function snapshotIdOf(db: Database, site: Site, input: ViewInput): Promise<string | undefined> {
  if (input.start || input.compare || hasFilter(input)) return undefined;
  return input.snapshot === 'latest' ? latestSnapshotId(db, site) : input.snapshot && idOf('Snapshot', input.snapshot);
}

function checkView({ snapshot, start, compare }: ViewInput): void {
  if (snapshot && (start || compare))
    throw new AppError('bad_input', 'A snapshot has its own period. Give either snapshot, or start, end and compare.');
}

/** A snapshot holds unfiltered sums, so to a filtered view it lends only its dates. */
export async function liveRequest(db: Database, site: Site, input: ViewInput): Promise<PlanRequest> {
  checkView(input);
  // Another search engine or type of search may be stored for quite other dates.
  const lends = input.snapshot && !(input.snapshot === 'latest' && (input.searchType || input.provider));
  const stored = lends ? (await findSnapshot(db, site, input.snapshot!))?.report : undefined;
  if (!stored) return { range: rangeOf(input), comparison: input.compare };
  const { start, end, comparison, coverage } = stored;
  return { usual: { start, end }, comparison, previous: (coverage.pageSearch ?? coverage.siteSearch)?.previous };
}

async function storedView(db: Database, site: Site, input: ViewInput): Promise<View | null> {
  checkView(input);
  const stored = input.snapshot && !hasFilter(input) ? await findSnapshot(db, site, input.snapshot) : null;
  return stored && { ...stored, loadPages: () => loadSnapshotPages(db, stored.snapshot.id) };
}

/** As much of a report as a list of pages needs. */
export type PageFrame = Pick<Report, 'start' | 'end' | 'notes' | 'vanityFilters'> & {
  clusters: ClusterDefinition[];
  conversionPages: { path: string }[];
};

/** Loading every name takes a quarter of a live list's time, and most lists show only a few. */
export interface OpenPages {
  frame: PageFrame;
  table: SumTable;
  namesAt: (rows: number[]) => Promise<PageName[]>;
}

/** A view's pages, without the rest of its report. */
export async function openPages(db: Database, site: Site, input: ViewInput): Promise<OpenPages> {
  const stored = await storedView(db, site, input);
  if (stored) {
    const table = await stored.loadPages();
    return { frame: stored.report, table, namesAt: async (rows) => rows.map((row) => table.names[row]!) };
  }
  const filtered = await filterSlices(db, site, await resolveFilter(db, site, input));
  const request = await liveRequest(db, site, input);
  const plan = planFiltered(filtered, request);
  if (!plan) throw noData();
  const frame = {
    ...plan.period,
    notes: notesFor(request, plan, filtered, site),
    clusters: await loadClusters(db, site),
    vanityFilters: site.vanityFilters,
    conversionPages: site.conversionPages.map((path) => ({ path })),
  };
  const { ids, columns, days } = await sumPages(db, site, plan);
  async function namesAt(rows: number[]): Promise<PageName[]> {
    const wanted = rows.map((row) => ids[row]!);
    const byId = new Map((await loadPageNames(db, site, wanted)).map((page) => [page.id, page]));
    return wanted.map((id) => byId.get(id)!);
  }
  return { frame, table: new SumTable(columns, days), namesAt };
}

/** `latest` is live until the first analysis, so that figures show as soon as there is data. */
export async function openView(db: Database, site: Site, input: ViewInput, cluster?: string): Promise<View> {
  const stored = cluster ? null : await storedView(db, site, input);
  if (stored) return stored;

  const built = await buildReport(
    db,
    site,
    await loadClusters(db, site),
    await liveRequest(db, site, input),
    await resolveFilter(db, site, input, cluster),
  );
  if (!built) throw noData();
  return { snapshot: null, report: built.report, loadPages: async () => built.table };
}
