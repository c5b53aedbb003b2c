import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { followUpFalls } from './falls/follow-up-falls';
import { asFindings, observe } from './pure/findings/derive-findings';
import type { Finding } from './pure/findings/finding';
import { planRecent } from '@/lib/analysis/report-plan';
import { recentLifts } from '@/lib/traffic/annotations/recent-lifts';
import { diagnose } from '@/lib/traffic/diagnosis/diagnose';
import { goneSince } from '@/lib/traffic/diagnosis/gone-since';
import { loadAnomalies } from '@/lib/traffic/diagnosis/list-anomalies';
import { loadOpportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { gatherEvidence } from '@/lib/traffic/diagnosis/search-evidence';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { loadAssistantAnswers } from '@/lib/visibility/reports/assistant-answers';
import type { PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import { loadStandings } from './board/load-standings';
import { isSettled, withoutSettled } from './pure/findings/settled';
import { opportunitySubject } from './pure/findings/subject';
import { loadQueryNews } from './load-query-news';
import { loadOpportunityEvidence } from './opportunities/load-evidence';

/** Runs the diagnosis beside a report, and derives the findings from both. */
export async function loadFindings(db: Database, site: Site, built: BuiltReport): Promise<Finding[]> {
  const { report, pages, plan, slices } = built;
  const shared = { db, site, slices, clusters: report.clusters };
  const evidence = await gatherEvidence({ ...shared, plan, pages });
  const recentPlan = planRecent(slices, plan);

  const recent = recentPlan ? await gatherEvidence({ ...shared, plan: recentPlan }) : evidence;
  const diagnosis = await diagnose(recent, {});
  const standings = await loadStandings(db, site);
  const found = await loadOpportunityEvidence(db, site, await loadOpportunities(evidence));
  // Taken out before the best are chosen, so that the next best move up.
  const isOpen = ({ page }: PageOpportunity): boolean =>
    !page || !isSettled(standings.get(opportunitySubject(page.label)));
  const observations = observe({
    site,
    report,
    pages,
    diagnosis,
    queryNews: await loadQueryNews(evidence, report),
    moves: evidence.moves ?? [],
    gonePageIds: new Set(await goneSince(evidence)),
    events: await loadAnomalies(db, site, slices, report.clusters, {}),
    opportunities: { ...found, groups: found.groups.filter(isOpen), faults: found.faults.filter(isOpen) },
    assistantAnswers: await loadAssistantAnswers(db, site, built),
    changes: await recentLifts(db, site, slices, report.end),
  });
  const followed = await followUpFalls(observations, built, [evidence, recent], diagnosis);
  return asFindings(withoutSettled(followed, standings), report.surfaces);
}
