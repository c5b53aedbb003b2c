import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { keywordRuns } from '@/db/schema/keyword-runs';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { findRun, toHeading, type KeywordRun, type RunHeading } from './find-run';

export const getKeywordRun = siteVerb({
  access: 'read',
  input: z.object({ runId: z.string() }),
  run: ({ runId }, { site }): Promise<KeywordRun> => findRun(site, runId),
});

/** Newest first. */
export const listKeywordRuns = siteVerb({
  access: 'read',
  input: z.object(listFields(20)),
  async run(input, { site }): Promise<List<RunHeading>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ id: keywordRuns.id, createdAt: keywordRuns.createdAt, summary: keywordRuns.summary })
      .from(keywordRuns)
      .where(eq(keywordRuns.siteId, site.id))
      .orderBy(desc(keywordRuns.createdAt))
      .limit(limit)
      .offset(offset);
    return toList(rows.map(toHeading), input);
  },
});
