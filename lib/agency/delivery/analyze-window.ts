import { and, desc, eq } from 'drizzle-orm';
import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { briefings, snapshots } from '@/db/schema/snapshots';
import type { BriefingContent } from '@/lib/advice/pure/briefing/briefing';
import { writeByRules } from '@/lib/advice/pure/briefing/write-by-rules';
import type { Period } from '@/lib/analysis/periods';
import { loadLastBriefing } from '@/lib/advice/briefings/load-last-briefing';
import type { StoredFinding } from '@/lib/advice/briefings/stored-findings';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { inputsHash } from '@/lib/traffic/reports/find-snapshot';
import { readStoredReport } from '@/lib/traffic/reports/stored-report';
import { measure, runAnalysis } from '@/lib/advice/run-analysis';
import { loadQueryInputs } from '@/lib/traffic/query-clusters/query-inputs';
import type { WindowChoice } from './choose-window';
import type { Analyzed } from './digest';

export async function loadAnalyzed(snapshotId: string): Promise<Analyzed & { findings: StoredFinding[] }> {
  const { writer, content, findings } = briefings;
  const [stored] = await database()
    .select({ report: snapshots.report, writer, content, findings })
    .from(snapshots)
    .innerJoin(briefings, eq(briefings.snapshotId, snapshots.id))
    .where(eq(snapshots.id, snapshotId));
  return {
    snapshotId,
    report: readStoredReport(stored!.report),
    writer: stored!.writer,
    content: stored!.content as BriefingContent,
    findings: stored!.findings as StoredFinding[],
  };
}

async function findUnchanged(site: Site, { start, end }: Period): Promise<string | undefined> {
  const hash = inputsHash(site, await loadClusters(database(), site), await loadQueryInputs(database(), site));
  const isSame = and(eq(snapshots.start, start), eq(snapshots.end, end), eq(snapshots.inputsHash, hash));
  const [found] = await database()
    .select({ id: snapshots.id })
    .from(snapshots)
    .where(and(eq(snapshots.siteId, site.id), eq(snapshots.isScheduled, true), isSame))
    .orderBy(desc(snapshots.createdAt))
    .limit(1);
  return found?.id;
}

/**
 * The briefing for a window. One that a test or another schedule has paid for is used again while its inputs stand.
 * Only a job writes a new one: without `job`, the rules word it and nothing is stored or spent.
 */
export async function analyzeWindow(
  site: Site,
  { period, isDefault }: Extract<WindowChoice, { kind: 'window' }>,
  job?: JobContext,
): Promise<Analyzed> {
  const unchanged = await findUnchanged(site, period);
  if (unchanged) return loadAnalyzed(unchanged);
  const range = isDefault ? {} : period;
  if (job) return loadAnalyzed((await runAnalysis(job, { ...range, isScheduled: true })).snapshotId);
  const { report, findings } = await consistentRead((db) => measure(db, site.id, range));
  const last = await loadLastBriefing(database(), site, report, true);
  return { snapshotId: null, report, writer: 'rules', content: writeByRules(findings, last) };
}
