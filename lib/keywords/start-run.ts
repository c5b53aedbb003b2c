import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { importedKeywords, imports } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';
import { MAX_KEYWORDS, sizeRefusal } from './pure/methods';
import { AppError } from '@/lib/platform/errors';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { searchWindows } from './load-inputs';
import { runOptions, type RunOptions } from './run-options';
import { sampleKeywordList } from './sample-list';

export interface KeywordSources {
  /** How many keywords the imported lists hold. */
  listed: number;
  hasQueries: boolean;
}

export async function findSources(site: Site): Promise<KeywordSources> {
  const [list] = await database()
    .select({ count: sql<number>`count(distinct lower(${importedKeywords.keyword}))::int` })
    .from(importedKeywords)
    .innerJoin(imports, eq(imports.id, importedKeywords.importId))
    .where(eq(imports.siteId, site.id));
  const { searchQueries, searchQueryPages } = await searchWindows(database(), site);
  return {
    listed: list!.count + (site.isSample ? sampleKeywordList().length : 0),
    hasQueries: Boolean(searchQueries ?? searchQueryPages),
  };
}

const countQueries = offLoop('count queries', async (site: Site): Promise<number> => {
  const { searchQueries, searchQueryPages } = await searchWindows(database(), site);
  return (await tallyFacts(database(), site, [(searchQueries ?? searchQueryPages)?.slices ?? []], ['term'])).size;
});

export function noKeywords(source: RunOptions['source']): AppError {
  const missing = {
    both: 'This site has no queries and no keyword list. Connect Google, or import either under Setup → Data.',
    queries: 'This site has no queries. Connect Google, or import a Search Console export under Setup → Data.',
    list: 'This site has no keyword list. Import one under Setup → Data.',
  };
  return new AppError('bad_input', missing[source]);
}

export const getKeywordSources = siteVerb({
  access: 'read',
  input: z.object({}),
  run: (_input, { site }): Promise<KeywordSources> => findSources(site),
});

/** Queues a run, unless it can already be told that it would fail. */
export const startKeywordRun = siteVerb({
  access: 'write',
  audit: 'Started a keyword run',
  input: runOptions,
  async run(options, { site }): Promise<JobTicket> {
    const { source, method } = options;
    const sources = await findSources(site);
    const [listed, usesQueries] = [source === 'queries' ? 0 : sources.listed, source !== 'list' && sources.hasQueries];
    if (listed === 0 && !usesQueries) throw noKeywords(source);
    // Queries are cut to the general limit, so they are counted only for a method that has a lower one.
    const queries = usesQueries && sizeRefusal(method, MAX_KEYWORDS) ? await countQueries(site) : 0;
    const refusal = sizeRefusal(method, Math.max(listed, Math.min(queries, MAX_KEYWORDS)));
    if (refusal) throw new AppError('too_large', refusal);
    return enqueueJob({ kind: 'keywords', workspaceId: site.workspaceId, siteId: site.id, payload: options });
  },
});
