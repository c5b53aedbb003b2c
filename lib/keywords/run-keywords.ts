import { and, desc, eq, sql } from 'drizzle-orm';
import { consistentRead, database } from '@/db/connection';
import { keywordRuns } from '@/db/schema/keyword-runs';
import type { Site } from '@/db/schema/sites';
import { clusterKeywords } from './pure/cluster-keywords';
import { sizeRefusal } from './pure/methods';
import { buildPlan, type Plan } from './pure/plan/build-plan';
import { totalsOf } from './pure/plan/totals';
import type { PlannedTopic } from './pure/plan/types';
import { AppError } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { loadDictionary } from './dictionary';
import { embedder } from './embedder';
import { embeddingCache } from './embedding-cache';
import type { RunSummary } from './find-run';
import { languageFinder } from '@/lib/analysis/text/languages';
import { loadInputs } from './load-inputs';
import { nameTopics } from './name-topics';
import { readSitemap } from '@/lib/health/crawl/read-sitemap';
import type { RunOptions } from './run-options';
import { noKeywords } from './start-run';
import { runOfJob, storeRun } from './store-run';

/** A full run of a large site takes over a gigabyte, which nobody has asked for. */
const FIRST_PLAN_QUERIES = 10_000;

const SITEMAP_PROBLEMS_SHOWN = 3;

async function topicsNamedBefore(site: Site, namingKey: string): Promise<PlannedTopic[] | undefined> {
  const [earlier] = await database()
    .select({ topics: keywordRuns.topics })
    .from(keywordRuns)
    .where(and(eq(keywordRuns.siteId, site.id), sql`${keywordRuns.summary} ->> 'namingKey' = ${namingKey}`))
    .orderBy(desc(keywordRuns.createdAt))
    .limit(1);
  return earlier?.topics as PlannedTopic[] | undefined;
}

function countsOf({ groups, topics, communities }: Plan): Omit<RunSummary['counts'], 'variants' | 'pages'> {
  const counts = { strong: 0, weak: 0, gap: 0, create: 0, optimise: 0, consolidate: 0, deprioritise: 0, conflicts: 0 };
  for (const { mapping, decision, conflict } of groups) {
    counts[mapping]++;
    counts[decision]++;
    if (conflict) counts.conflicts++;
  }
  return { groups: groups.length, topics: topics.length, communities: communities.length, ...counts };
}

/** From the site's queries and lists to a stored run, with its roadmap on the board. One that nobody asked for calls no paid service. */
export async function runKeywords(
  { actor, jobId, siteId, signal, reportProgress }: JobContext,
  options: RunOptions,
  { isUnasked = false } = {},
): Promise<{ runId: string }> {
  const earlier = await runOfJob(database(), jobId);
  if (earlier) return earlier;
  const site = await findSite(actor, siteId ?? '');
  const report = (fraction: number, message: string): Promise<void> => {
    signal.throwIfAborted();
    return reportProgress(fraction, message);
  };

  if (options.sitemapUrl) await report(0.02, 'Reading the sitemap');
  const sitemap = options.sitemapUrl ? await readSitemap(options.sitemapUrl) : { urls: [], problems: [] };
  await report(0.1, 'Gathering keywords and pages');
  const inputs = await consistentRead((db) =>
    loadInputs(db, site, options.source, sitemap.urls, isUnasked ? FIRST_PLAN_QUERIES : undefined),
  );
  const { keywords, notes, period } = inputs;
  if (keywords.length === 0) throw noKeywords(options.source);
  const refusal = sizeRefusal(options.method, keywords.length);
  if (refusal) throw new AppError('too_large', refusal);
  for (const problem of sitemap.problems.slice(0, SITEMAP_PROBLEMS_SHOWN))
    notes.push({ code: 'sitemap', message: `Sitemap: ${problem}` });

  const dictionary = await loadDictionary(database(), site);
  const clustering = await clusterKeywords(keywords, {
    ...options,
    dictionary,
    isBrand: inputs.isBrand,
    findLanguage: languageFinder(options.language ?? dictionary.language),
    embed: isUnasked ? undefined : embedder(notes, embeddingCache(site)),
    onProgress: (fraction, message) => report(0.2 + fraction * 0.45, message),
  });
  const plan = await buildPlan(inputs, clustering, (fraction) =>
    report(0.65 + fraction * 0.15, 'Mapping groups to pages'),
  );
  await report(0.82, 'Writing the roadmap');
  const naming = isUnasked
    ? { topics: plan.topics, namingKey: null, notes: [] }
    : await nameTopics(site, plan, (namingKey) => topicsNamedBefore(site, namingKey), jobId);

  await report(0.9, 'Saving');
  const summary: RunSummary = {
    options,
    method: options.method === 'auto' ? 'graph' : options.method,
    language: clustering.reading.language.code,
    usedEmbeddings: clustering.usedEmbeddings,
    namingKey: naming.namingKey,
    silhouette: clustering.silhouette,
    period,
    totals: totalsOf(keywords),
    counts: { variants: clustering.variantCount, pages: inputs.pages.length, ...countsOf(plan) },
    notes: [...plan.notes, ...notes, ...naming.notes],
  };
  return storeRun(site, jobId, summary, { ...plan, topics: naming.topics });
}
