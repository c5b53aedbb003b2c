import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { AssistantAnswers } from '@/lib/visibility/pure/assistant-answers';
import type { BuiltReport } from '@/lib/traffic/reports/build-report';
import { loadRankings } from './get-rankings';

/** For the briefing. Null for a site without answers. */
export async function loadAssistantAnswers(
  db: Database,
  site: Site,
  built: BuiltReport,
): Promise<AssistantAnswers | null> {
  if (!built.answerPeriod) return null;
  const { rows: ranking } = await loadRankings(db, site, built.answerPeriod);
  return { ...built.answerPeriod, ranking, citations: built.citations };
}
