import { z } from 'zod';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import type { ClusterDefinition, PageSums, Report } from '@/lib/analysis/report';
import { planReport } from '@/lib/analysis/report-plan';
import { assignPages } from '@/lib/analysis/roll-up';
import { loadClusters } from '@/lib/clusters/list-clusters';
import { AppError, notFound } from '@/lib/core/errors';
import { rangeFields } from '@/lib/core/input';
import { loadSlices } from '@/lib/facts/load-slices';
import { findSnapshot, loadSnapshotPages, type SnapshotInfo } from '@/lib/snapshots/find-snapshot';
import { buildReport, notesFor } from './build-report';
import { loadPageTable } from './load-page-sums';
import type { PageTable } from './page-table';

export const comparisonField = z.enum(['previous', 'year'], 'must be previous or year').optional();

/** A stored snapshot (`latest` or an id), or else a live view of the default period or of a range. */
export const viewFields = { snapshot: z.string().optional(), ...rangeFields, compare: comparisonField };

export type ViewInput = z.output<z.ZodObject<typeof viewFields>>;

export interface View {
  /** Null for a live view, which applies today's clusters. */
  snapshot: SnapshotInfo | null;
  report: Report;
  loadPages: () => Promise<PageTable>;
}

export const UNCLUSTERED = 'unclustered';

export const noData = (): AppError =>
  new AppError('bad_input', 'This site has no data yet. Import an export or connect Google first.');

export function rangeOf({ start, end }: { start?: string; end?: string }): Period | undefined {
  return start && end ? { start, end } : undefined;
}

async function storedView(db: Database, site: Site, input: ViewInput): Promise<View | null> {
  if (input.snapshot && (input.start || input.compare)) {
    throw new AppError('bad_input', 'A snapshot has its own period. Give either snapshot, or start, end and compare.');
  }
  const stored = input.snapshot ? await findSnapshot(db, site, input.snapshot) : null;
  return stored && { ...stored, loadPages: () => loadSnapshotPages(db, stored.snapshot.id) };
}

/** As much of a report as a list of pages needs. */
export type PageFrame = Pick<Report, 'start' | 'end' | 'notes' | 'vanityFilters'> & {
  clusters: ClusterDefinition[];
  conversionPages: { path: string }[];
};

/** A view's pages, without the rest of its report. */
export async function openPages(
  db: Database,
  site: Site,
  input: ViewInput,
): Promise<{ frame: PageFrame; table: PageTable }> {
  const stored = await storedView(db, site, input);
  if (stored) return { frame: stored.report, table: await stored.loadPages() };
  const [slices, request] = [await loadSlices(db, site), { range: rangeOf(input), comparison: input.compare }];
  const plan = slices.length > 0 ? planReport(slices, request) : null;
  if (!plan) throw noData();
  const frame = {
    ...plan.period,
    notes: notesFor(request, plan, slices),
    clusters: await loadClusters(db, site),
    vanityFilters: site.vanityFilters,
    conversionPages: site.conversionPages.map((path) => ({ path })),
  };
  return { frame, table: (await loadPageTable(db, site, plan)).table };
}

/** `latest` is live until the first analysis, so that figures show as soon as there is data. */
export async function openView(db: Database, site: Site, input: ViewInput): Promise<View> {
  const stored = await storedView(db, site, input);
  if (stored) return stored;

  const built = await buildReport(db, site, await loadClusters(db, site), {
    range: rangeOf(input),
    comparison: input.compare,
  });
  if (!built) throw noData();
  return { snapshot: null, report: built.report, loadPages: async () => built.table };
}

/** The pages of one of the report's clusters, or of none of them. */
export function pagesOfCluster<Page extends Pick<PageSums, 'spellings'>>(
  pages: Page[],
  clusters: ClusterDefinition[],
  clusterId: string,
): Page[] {
  if (clusterId === UNCLUSTERED) return assignPages(pages, clusters).rest;
  const cluster = clusters.find(({ id }) => id === clusterId);
  if (!cluster) throw notFound('Cluster');
  return assignPages(pages, [cluster]).members[0]!;
}
