import { and, desc, eq, isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { crawls } from '@/db/schema/crawls';
import { sites, type Site } from '@/db/schema/sites';
import { checkCredits } from '@/lib/accounts/billing/credits';
import { settings } from '@/lib/platform/settings';
import { confinement, type Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { findSite, siteVerb, visibleSites, workspaceVerb } from '@/lib/platform/verb';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { hostOf, refuseExample, startAddress } from '@/lib/health/crawl/addresses';
import { advanceCrawl, type Turn } from '@/lib/health/crawl/advance-crawl';
import { createCrawl, deleteCrawl, spendCrawlStart } from '@/lib/health/crawl/store';
import { blogPlan, MAX_BLOG_PAGES } from './posts';
import { analyseCrawl } from './run-blog';
import type { BlogAnalysis, BlogAnswer } from './types';

/** How long a caller is kept waiting before the crawl goes on as a job. */
const PATIENCE_MS = 10_000;

/** The site whose blog it is, or else the only one. The sample counts only where there is no other. */
async function siteMeant(actor: Actor, url: string): Promise<Site | null> {
  const all = await database().select().from(sites).where(visibleSites(actor));
  const candidates = [all.filter(({ host }) => host === hostOf(url)), all.filter(({ isSample }) => !isSample), all];
  const likeliest = candidates.find(({ length }) => length > 0);
  if (likeliest?.length === 1) return likeliest[0]!;
  if (confinement(actor)) throw new AppError('bad_input', 'Name the site to compare the blog with.');
  return null;
}

const flag = z.boolean('must be true or false').optional();

/** Crawls for a few seconds while the caller waits. What is not done by then goes on as a job. */
export const analyzeBlog = workspaceVerb({
  access: 'write',
  confinable: true,
  audit: ({ url }) => `Analyzed the blog at ${url}`,
  input: z.object({
    url: startAddress,
    siteId: z.string().optional(),
    includeSerpAnalysis: flag,
    include_serp_analysis: flag,
  }),
  async run({ url, siteId: given, ...flags }, { actor }): Promise<BlogAnswer> {
    const site = given ? await findSite(actor, given) : await siteMeant(actor, url);
    const [{ workspaceId }, siteId] = [actor, site?.id];
    const withSerp = flags.includeSerpAnalysis ?? flags.include_serp_analysis ?? false;
    const willSearch = withSerp && Boolean(settings().ANTHROPIC_API_KEY);
    refuseExample(url);
    if (willSearch) await checkCredits(workspaceId, 'blogAnalysis');
    await spendCrawlStart(workspaceId);

    const crawl = await createCrawl(database(), {
      workspaceId,
      siteId: siteId ?? null,
      kind: 'blog',
      url,
      maxPages: MAX_BLOG_PAGES,
    });
    const [deadline, signal] = [Date.now() + PATIENCE_MS, AbortSignal.timeout(PATIENCE_MS)];
    // A web search alone can take longer than the caller should wait.
    const mayGoOn: Turn['mayGoOn'] = async ({ remainingMs }) => !willSearch && Date.now() + remainingMs < deadline;
    try {
      const state = await advanceCrawl(crawl, blogPlan, { signal, mayGoOn });
      if (state && !willSearch)
        return { status: 'done', analysis: await analyseCrawl(crawl, state, site, withSerp ? {} : null) };
    } catch (error) {
      if (!signal.aborted || error instanceof AppError) {
        await deleteCrawl(crawl);
        throw error;
      }
    }
    return {
      status: 'queued',
      ...(await enqueueJob({ kind: 'blog', workspaceId, siteId, payload: { crawlId: crawl.id, withSerp } })),
    };
  },
});

/** The latest analysis of each blog that the site was compared with, newest first. */
export const listBlogAnalyses = siteVerb({
  access: 'read',
  input: z.object({ url: startAddress.optional(), ...listFields(20) }),
  async run(input, { site }): Promise<List<BlogAnalysis>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ result: crawls.result })
      .from(crawls)
      .where(
        and(
          eq(crawls.siteId, site.id),
          eq(crawls.kind, 'blog'),
          isNotNull(crawls.finishedAt),
          input.url ? eq(crawls.url, input.url) : undefined,
        ),
      )
      .orderBy(desc(crawls.finishedAt))
      .limit(limit)
      .offset(offset);
    return toList(
      rows.map(({ result }) => result as BlogAnalysis),
      input,
    );
  },
});
