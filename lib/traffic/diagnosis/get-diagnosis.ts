import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { isFiltered } from '@/lib/analysis/filter';
import type { Comparison } from '@/lib/analysis/periods';
import { pageLabel, type ClusterDefinition } from '@/lib/analysis/report';
import { planRecent, type PlanRequest, type ReportPlan } from '@/lib/analysis/report-plan';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { filterFields } from '@/lib/traffic/filters/filter-input';
import { filterSlices, planFiltered, type FilteredSlices } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { comparisonField, noData, rangeOf } from '@/lib/traffic/reports/open-view';
import { isWholeSite, resolveScope, scopeFields, type ScopeInput } from '@/lib/traffic/reports/scope';
import { queryClusterName } from '@/lib/traffic/query-clusters/query-cluster-scope';
import { diagnose, totalsWindow } from './diagnose';
import { gatherEvidence } from './search-evidence';
import { changesByPlace } from './segment-changes';

export type DiagnosisView = Diagnosis & { subject: string; comparison: Comparison };

export const periodFields = { ...rangeFields, compare: comparisonField, ...filterFields };

/** The report's period, unless it has nothing to compare with and its chart's last four weeks or last month do. */
function planDiagnosis(filtered: FilteredSlices, request: PlanRequest, filter: FactFilter = {}): ReportPlan {
  const plan = planFiltered(filtered, request);
  if (!plan) throw noData();
  if (request.range || totalsWindow(plan, filter)?.previous) return plan;
  const recent = planRecent(filtered.slices, plan);
  return recent && totalsWindow(recent, filter)?.previous ? recent : plan;
}

async function subjectOf(
  db: Database,
  site: Site,
  scope: ScopeInput,
  filter: FactFilter,
  clusters: ClusterDefinition[],
): Promise<string> {
  if (scope.queryCluster) return queryClusterName(db, site, scope.queryCluster);
  if (filter.termIds) return `“${[...(await loadTerms(db, site, filter.termIds)).values()][0]}”`;
  if (scope.page) return pageLabel((await loadPageNames(db, site, filter.pageIds))[0]!, site.host);
  return scope.cluster ? (clusters.find(({ id }) => id === scope.cluster)?.name ?? 'Unclustered pages') : site.name;
}

export const diagnosisInput = z.object({ ...periodFields, ...scopeFields }).superRefine(checkRange);

/** Why clicks changed against the period before, for the site, a cluster, a page or a query. */
export const getDiagnosis = siteVerb({
  access: 'read',
  input: diagnosisInput,
  run: heavy('diagnosis', (input, { site }): Promise<DiagnosisView> =>
    consistentRead(async (db) => {
      const filtered = await filterSlices(db, site, await resolveFilter(db, site, input));
      const [{ slices, searchNotes }, clusters] = [filtered, await loadClusters(db, site)];
      const filter = await resolveScope(db, site, input, clusters);
      const plan = planDiagnosis(filtered, { range: rangeOf(input), comparison: input.compare }, filter);
      const evidence = await gatherEvidence({ db, site, slices, plan, clusters, country: filtered.filter.country });
      const diagnosis = await diagnose(evidence, filter);
      const view = {
        subject: await subjectOf(db, site, input, filter, clusters),
        comparison: plan.comparison,
        ...diagnosis,
      };
      if (!isFiltered(filtered.filter)) return view;
      // Where the filter is why nothing can be compared, the usual reason would be untrue.
      const isUnanswered = searchNotes.length > 0 && !totalsWindow(plan, filter);
      return {
        ...view,
        ...(isWholeSite(input) && (await changesByPlace(db, site, filtered.filter, view, view.comparison))),
        notes: isUnanswered ? searchNotes : [...searchNotes, ...view.notes],
      };
    }),
  ),
});
