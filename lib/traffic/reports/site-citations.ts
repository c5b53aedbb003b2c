import { and, between, eq, gt, isNotNull, isNull, max, sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityPrompts as prompts } from '@/db/schema/visibility';
import { daysEnding, type Period } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { DEFAULT_DAYS } from '@/lib/analysis/report-plan';
import {
  countCitations,
  mapToSite,
  type Citation,
  type SiteCitations,
  type SourcedAnswer,
} from '@/lib/traffic/pure/citations';
import { loadPageNames } from '@/lib/data/facts/load-names';

const isAnswerOf = (site: Site) => and(eq(answers.siteId, site.id), isNull(answers.failure));

/** Google's data lags by days and an export by more, so a report of the latest period takes the latest answers. */
export async function periodOfAnswers(db: Database, site: Site, range?: Period): Promise<Period | null> {
  if (range) return range;
  const [newest] = await db
    .select({ day: max(answers.day) })
    .from(answers)
    .where(isAnswerOf(site));
  return newest?.day ? daysEnding(newest.day, DEFAULT_DAYS) : null;
}

export async function hasAnswersSince(db: Database, site: Site, moment: Date): Promise<boolean> {
  const newer = await db
    .select({ id: answers.id })
    .from(answers)
    .where(and(isAnswerOf(site), gt(answers.createdAt, moment)))
    .limit(1);
  return newer.length > 0;
}

export function loadSourcedAnswers(db: Database, condition: SQL): Promise<SourcedAnswer[]> {
  return db
    .select({ promptId: answers.promptId, engine: answers.engine, citations: sql<Citation[]>`${answers.citations}` })
    .from(answers)
    .innerJoin(prompts, eq(prompts.id, answers.promptId))
    .where(and(condition, isNotNull(answers.citations)));
}

/** The site's cited pages, mapped to its pages and clusters. Null where no answer's sources are known. */
export async function loadSiteCitations(
  db: Database,
  site: Site,
  clusters: ClusterDefinition[],
  period: Period | null,
): Promise<SiteCitations | null> {
  if (!period) return null;
  const sourced = await loadSourcedAnswers(
    db,
    and(eq(answers.siteId, site.id), between(answers.day, period.start, period.end))!,
  );
  if (sourced.length === 0) return null;
  const counts = Map.groupBy(sourced, ({ promptId }) => promptId);
  const asked = await db.select().from(prompts).where(eq(prompts.siteId, site.id));
  const known = await loadPageNames(db, site);
  return {
    ...period,
    answers: sourced.length,
    prompts: asked.flatMap(({ id, content }) => (counts.has(id) ? [{ content, answers: counts.get(id)!.length }] : [])),
    pages: mapToSite(countCitations(sourced, site.host, known).pages, site.host, known, clusters),
  };
}
