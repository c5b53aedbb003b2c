import { eq, sql } from 'drizzle-orm';
import { transaction, type Database } from '@/db/connection';
import { keywordGroups, keywordRuns } from '@/db/schema/keyword-runs';
import type { Site } from '@/db/schema/sites';
import { proposeActions } from '@/lib/traffic/actions/propose-actions';
import type { Plan } from './pure/plan/build-plan';
import type { RunSummary } from './find-run';
import { pagePatterns } from './page-patterns';

const FORMAT_VERSION = 1;
const BATCH = 2000;

export async function runOfJob(db: Database, jobId: string): Promise<{ runId: string } | undefined> {
  return (await db.select({ runId: keywordRuns.id }).from(keywordRuns).where(eq(keywordRuns.jobId, jobId)))[0];
}

/** Writes the run, its groups and its roadmap's actions together, once per job. */
export function storeRun(
  site: Site,
  jobId: string,
  summary: RunSummary,
  { groups, topics, communities, roadmap }: Plan,
): Promise<{ runId: string }> {
  return transaction(async (tx) => {
    const [created] = await tx
      .insert(keywordRuns)
      .values({ siteId: site.id, jobId, formatVersion: FORMAT_VERSION, summary, topics, communities, roadmap })
      .onConflictDoNothing()
      .returning({ runId: keywordRuns.id });
    if (!created) return (await runOfJob(tx, jobId))!;

    for (let start = 0; start < groups.length; start += BATCH) {
      const rows = groups.slice(start, start + BATCH).map(({ keywords, ...content }) => {
        const { id: ordinal, topicId: topic, mapping, decision, conflict } = content;
        return {
          run_id: created.runId,
          ordinal,
          topic,
          mapping,
          decision,
          has_conflict: conflict !== null,
          content,
          keywords,
        };
      });
      await tx.execute(
        sql`insert into ${keywordGroups} select * from json_populate_recordset(null::${keywordGroups}, ${JSON.stringify(rows)})`,
      );
    }
    const proposed = roadmap.map(({ urls, ...item }) => ({ ...item, patterns: pagePatterns(urls, site.host) }));
    await proposeActions(tx, site, 'keywords', proposed, { replace: true });
    return created;
  });
}
