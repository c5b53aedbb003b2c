import { eq } from 'drizzle-orm';
import { consistentRead, database, transaction, type Database } from '@/db/connection';
import { siteSummaries } from '@/db/schema/portfolio';
import { sites, type Site } from '@/db/schema/sites';
import { briefings, snapshots } from '@/db/schema/snapshots';
import type { Finding } from './pure/findings/finding';
import type { PageMaterial } from './pure/briefing/apply-draft';
import { proposeSteps } from './board/propose-steps';
import { loadLastBriefing } from './briefings/load-last-briefing';
import { loadPageMaterial } from './briefings/load-page-material';
import { toStoredFinding } from './briefings/stored-findings';
import { loadWatchFlags } from './briefings/watch-flags';
import { writeBriefing } from './briefings/write-briefing';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { autoConfigure } from '@/lib/traffic/clusters/suggest-clusters';
import { learnSite } from '@/lib/traffic/learn-site';
import { notFound } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { buildReport, type BuiltReport } from '@/lib/traffic/reports/build-report';
import { noData, rangeOf } from '@/lib/traffic/reports/open-view';
import { inputsHash } from '@/lib/traffic/reports/find-snapshot';
import { loadFindings } from './load-findings';
import { prepareViews } from '@/lib/traffic/reports/prepare-views';
import type { AnalysisOptions } from './start-analysis';
import { packPages } from '@/lib/traffic/reports/stored-pages';
import { keepTrends, sumReportTrends } from '@/lib/traffic/trends/snapshot-trends';
import { loadQueryInputs } from '@/lib/traffic/query-clusters/query-inputs';

const FORMAT_VERSION = 2;

export async function measure(
  db: Database,
  siteId: string,
  options: AnalysisOptions,
): Promise<BuiltReport & { site: Site; queryInputs: string; findings: Finding[] }> {
  // Read again, so that the data version belongs to the very rows that are summed.
  const [site] = await db.select().from(sites).where(eq(sites.id, siteId));
  if (!site) throw notFound('Site');
  const built = await buildReport(db, site, await loadClusters(db, site), {
    range: rangeOf(options),
    comparison: options.compare,
  });
  if (!built) throw noData();

  return {
    ...built,
    site,
    queryInputs: await loadQueryInputs(db, site),
    findings: await loadFindings(db, site, built),
  };
}

/** Writes a snapshot and its briefing together, once per job. */
export async function runAnalysis(
  { actor, jobId, siteId, reportProgress }: JobContext,
  options: AnalysisOptions & { isScheduled?: boolean },
): Promise<{ snapshotId: string }> {
  const writtenBefore = async (db: Database): Promise<{ snapshotId: string } | undefined> =>
    (await db.select({ snapshotId: snapshots.id }).from(snapshots).where(eq(snapshots.jobId, jobId)))[0];
  const earlier = await writtenBefore(database());
  if (earlier) return earlier;

  const found = await findSite(actor, siteId ?? '');
  await learnSite(found.id);
  if (options.autoConfigure) {
    await reportProgress(0.1, 'Finding the parts of your site');
    await autoConfigure(found, jobId);
  }
  await reportProgress(0.35, 'Rolling pages up into clusters');
  const { trends, ...measured } = await consistentRead(async (db) => {
    const figures = await measure(db, found.id, options);
    return { ...figures, trends: await sumReportTrends(db, figures.site, figures) };
  });
  const { site, report, table, queryInputs, findings } = measured;
  await reportProgress(0.7, 'Writing the briefing');
  const last = await loadLastBriefing(database(), site, report, options.isScheduled);
  const loadPages = (): Promise<PageMaterial[]> => loadPageMaterial(database(), site, measured, findings);
  const briefing = await writeBriefing({ ...measured, last, loadPages }, { jobId, afterSync: options.afterSync });

  const pressing = (await loadWatchFlags(database(), site)).filter(({ priority }) => priority === 'P0');
  const written = await transaction(async (tx) => {
    const { start, end, clusters } = report;
    const [created] = await tx
      .insert(snapshots)
      .values({
        siteId: site.id,
        jobId,
        formatVersion: FORMAT_VERSION,
        start,
        end,
        inputsHash: inputsHash(site, clusters, queryInputs),
        isScheduled: options.isScheduled,
        report,
        pages: packPages(table),
      })
      .onConflictDoNothing()
      .returning({ snapshotId: snapshots.id });
    if (created)
      await tx.insert(briefings).values({ ...created, ...briefing, findings: findings.map(toStoredFinding) });
    if (created) await keepTrends(tx, created.snapshotId, trends);
    if (created && !options.isScheduled) {
      const steps = briefing.content.opening!.steps.map((id) => findings.find((finding) => finding.id === id)!);
      await proposeSteps(tx, site, [...pressing, ...steps].map(toStoredFinding));
    }
    if (!options.isScheduled) await tx.delete(siteSummaries).where(eq(siteSummaries.siteId, site.id));
    return created ?? (await writtenBefore(tx))!;
  });
  if (!options.isScheduled) {
    await reportProgress(0.9, 'Preparing the dashboard');
    await prepareViews(site, written.snapshotId, { report, table, trends });
  }
  return written;
}
