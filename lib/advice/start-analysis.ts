import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { formatPeriod } from '@/lib/analysis/format';
import { planReport, type ReportPlan } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import { AppError } from '@/lib/platform/errors';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { comparisonField, noData, rangeOf } from '@/lib/traffic/reports/open-view';

const analysisOptions = z
  .object({ ...rangeFields, compare: comparisonField, autoConfigure: z.boolean('must be true or false').optional() })
  .superRefine(checkRange);

/** What the job carries. `afterSync` marks an analysis that nobody asked for, which is sparing with credits. */
export const analysisPayload = analysisOptions.safeExtend({
  afterSync: z.union([z.boolean(), z.literal('midway')]).optional(),
  syncId: z.string().optional(),
});

export type AnalysisOptions = z.output<typeof analysisPayload>;

function nothingInRange(plan: ReportPlan, slices: Slice[]): AppError {
  const stored = planReport(slices, {});
  const hint = stored ? ` The newest data covers ${formatPeriod(stored.period)}.` : '';
  return new AppError(
    'bad_input',
    `Nothing stored lies within ${formatPeriod(plan.period)}, and an exported table is never split into days.${hint}`,
  );
}

/** Queues the job that writes a snapshot and its briefing. */
export async function queueAnalysis(site: Site, options: AnalysisOptions): Promise<JobTicket> {
  const slices = await loadSlices(database(), site);
  const plan = planReport(slices, { range: rangeOf(options) });
  if (!plan || slices.length === 0) throw noData();
  if (!Object.values(plan.windows).some(Boolean)) throw nothingInRange(plan, slices);
  return enqueueJob({ kind: 'analysis', workspaceId: site.workspaceId, siteId: site.id, payload: options });
}

export const startAnalysis = siteVerb({
  access: 'write',
  audit: 'Started an analysis',
  input: analysisOptions,
  run: (options, { site }): Promise<JobTicket> => queueAnalysis(site, options),
});
