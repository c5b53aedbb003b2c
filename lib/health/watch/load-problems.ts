import { asc, desc, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { siteSummaries } from '@/db/schema/portfolio';
import type { Site } from '@/db/schema/sites';
import { pageProblems, watchedPages } from '@/db/schema/watch';
import { loadVerdicts } from '../index-status/load-verdicts';
import { withBulkPriority, type PageProblem } from '../pure/watch/problems';

/** The portfolio keeps each site's gravest flag, and works out a missing row anew. */
export async function outdateSummary(db: Database, site: Site): Promise<void> {
  await db.delete(siteSummaries).where(eq(siteSummaries.siteId, site.id));
}

/** What keeps watched pages out of search now, most traffic first. */
export async function loadProblems(db: Database, site: Site): Promise<PageProblem[]> {
  const { kind, cause, since, lastFineAt, traffic, priority, isIntended } = pageProblems;
  const { id, url, pageId, metric } = watchedPages;
  const rows = await db
    .select({ id, url, pageId, kind, cause, since, lastFineAt, traffic, metric, priority, isIntended })
    .from(pageProblems)
    .innerJoin(watchedPages, eq(id, pageProblems.watchedPageId))
    .where(eq(pageProblems.siteId, site.id))
    .orderBy(desc(traffic), asc(url));
  if (rows.length === 0) return [];
  const verdicts = await loadVerdicts(
    site,
    rows.map((row) => row.url),
  );
  return withBulkPriority(
    rows.map((row, index) => ({
      ...row,
      since: row.since.toISOString(),
      lastFineAt: row.lastFineAt?.toISOString() ?? null,
      verdict: verdicts[index] ?? null,
    })),
  );
}
