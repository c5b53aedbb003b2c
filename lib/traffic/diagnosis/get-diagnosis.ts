import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { Comparison } from '@/lib/analysis/periods';
import { pageLabel, type ClusterDefinition } from '@/lib/analysis/report';
import { planRecent, planReport, type PlanRequest, type ReportPlan } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { comparisonField, noData, rangeOf } from '@/lib/traffic/reports/open-view';
import { resolveScope, scopeFields, type ScopeInput } from '@/lib/traffic/reports/scope';
import { diagnose, totalsWindow } from './diagnose';
import { gatherEvidence } from './search-evidence';

export type DiagnosisView = Diagnosis & { subject: string; comparison: Comparison };

export const periodFields = { ...rangeFields, compare: comparisonField };

/** The report's period, unless it has nothing to compare with and its chart's last four weeks or last month do. */
function planDiagnosis(slices: Slice[], request: PlanRequest, filter: FactFilter = {}): ReportPlan {
  const plan = slices.length > 0 ? planReport(slices, request) : null;
  if (!plan) throw noData();
  if (request.range || totalsWindow(plan, filter)?.previous) return plan;
  const recent = planRecent(slices, plan);
  return recent && totalsWindow(recent, filter)?.previous ? recent : plan;
}

async function subjectOf(
  db: Database,
  site: Site,
  scope: ScopeInput,
  filter: FactFilter,
  clusters: ClusterDefinition[],
): Promise<string> {
  if (filter.termIds) return `“${[...(await loadTerms(db, site, filter.termIds)).values()][0]}”`;
  if (scope.page) return pageLabel((await loadPageNames(db, site, filter.pageIds))[0]!, site.host);
  return scope.cluster ? (clusters.find(({ id }) => id === scope.cluster)?.name ?? 'Unclustered pages') : site.name;
}

/** Why clicks changed against the period before, for the site, a cluster, a page or a query. */
export const getDiagnosis = siteVerb({
  access: 'read',
  input: z.object({ ...periodFields, ...scopeFields }).superRefine(checkRange),
  run: heavy('diagnosis', (input, { site }): Promise<DiagnosisView> =>
    consistentRead(async (db) => {
      const [slices, clusters] = [await loadSlices(db, site), await loadClusters(db, site)];
      const filter = await resolveScope(db, site, input, clusters);
      const plan = planDiagnosis(slices, { range: rangeOf(input), comparison: input.compare }, filter);
      const diagnosis = await diagnose(await gatherEvidence({ db, site, slices, plan, clusters }), filter);
      return { subject: await subjectOf(db, site, input, filter, clusters), comparison: plan.comparison, ...diagnosis };
    }),
  ),
});
