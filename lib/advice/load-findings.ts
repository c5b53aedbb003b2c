import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { deriveFindings } from './pure/findings/derive-findings';
import type { Finding } from './pure/findings/finding';
import { shiftOf } from '@/lib/traffic/pure/shift';
import { addDays } from '@/lib/analysis/periods';
import { planRecent } from '@/lib/analysis/report-plan';
import { loadAnnotations, withLifts } from '@/lib/traffic/annotations/list-annotations';
import { diagnose } from '@/lib/traffic/diagnosis/diagnose';
import { loadAnomalies } from '@/lib/traffic/diagnosis/list-anomalies';
import { loadOpportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { gatherEvidence, type SearchEvidence } from '@/lib/traffic/diagnosis/search-evidence';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { resolveScope } from '@/lib/traffic/reports/scope';
import { loadAssistantAnswers } from '@/lib/visibility/reports/assistant-answers';
import { loadQueryNews } from './load-query-news';

const MAX_CLUSTERS_DIAGNOSED = 5;
const MAX_CHANGES = 5;
/** A change is measured for four weeks, and its result is news for as long again. */
const CHANGE_NEWS_DAYS = 56;

async function diagnoseFallingClusters(
  evidence: SearchEvidence,
  { report }: BuiltReport,
): Promise<Map<string, Diagnosis>> {
  const falling = report.clusters
    .flatMap((cluster) => {
      const shift = shiftOf(cluster, 'clicks');
      return shift?.isSolid && shift.difference < 0 ? { id: cluster.id, loss: -shift.difference } : [];
    })
    .sort((a, b) => b.loss - a.loss);
  const diagnoses = new Map<string, Diagnosis>();
  for (const { id } of falling.slice(0, MAX_CLUSTERS_DIAGNOSED)) {
    diagnoses.set(
      id,
      await diagnose(evidence, await resolveScope(evidence.db, evidence.site, { cluster: id }, report.clusters)),
    );
  }
  return diagnoses;
}

/** Runs the diagnosis beside a report, and derives the findings from both. */
export async function loadFindings(db: Database, site: Site, built: BuiltReport): Promise<Finding[]> {
  const { report, pages, plan, slices } = built;
  const shared = { db, site, slices, clusters: report.clusters };
  const evidence = await gatherEvidence({ ...shared, plan, pages });
  const recentPlan = planRecent(slices, plan);

  const annotations = await loadAnnotations(db, site);
  const recentChanges = annotations.filter(
    ({ date, patterns }) => patterns.length > 0 && date < report.end && date >= addDays(report.end, -CHANGE_NEWS_DAYS),
  );
  const changes = await withLifts(db, site, slices, recentChanges, annotations);
  return deriveFindings({
    site,
    report,
    pages,
    diagnosis: await diagnose(recentPlan ? await gatherEvidence({ ...shared, plan: recentPlan }) : evidence, {}),
    clusterDiagnoses: await diagnoseFallingClusters(evidence, built),
    queryNews: await loadQueryNews(evidence, report),
    movedPageIds: new Set(evidence.moves?.map(({ from }) => from.id)),
    events: await loadAnomalies(db, site, slices, report.clusters, {}),
    opportunities: (await loadOpportunities(evidence)).all,
    assistantAnswers: await loadAssistantAnswers(db, site, built),
    changes: changes.filter(({ lift }) => lift?.status === 'measured').slice(0, MAX_CHANGES),
  });
}
