import { z } from 'zod';
import type { NoteCode } from '@/lib/analysis/note-codes';
import { consistentRead, database } from '@/db/connection';
import type { CrawlRow } from '@/db/schema/crawls';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { emptyDictionary } from '@/lib/analysis/text/words';
import type { Note } from '@/lib/analysis/notes';
import { AppError } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import { loadDictionary } from '@/lib/keywords/dictionary';
import { loadInputs, type RunInputs } from '@/lib/keywords/load-inputs';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { crawlAsJob } from '@/lib/health/crawl/advance-crawl';
import { crawlOfJob, finishCrawl, loadPages } from '@/lib/health/crawl/store';
import type { CrawlState } from '@/lib/health/crawl/types';
import { compareBlog } from './compare-blog';
import { blogPlan, postsOf } from './posts';
import type { BlogAnalysis } from './types';
import { addWhoRanks } from './who-ranks';

function notesOnOurSide(site: Site | null, inputs: RunInputs | null): Note[] {
  const note = (code: NoteCode, message: string): Note[] => [{ code, message }];
  if (!site || !inputs)
    return note('no_site', 'No gaps are listed, because no site was named to compare the blog with.');
  if (site.isSample)
    return note('sample', 'The blog was compared with the sample site, whose pages and figures are generated.');
  if (inputs.pages.length === 0)
    return note(
      'no_pages',
      'None of the site’s pages is known, so only its queries can show what it covers. Run a site audit, or bring in Search Console data.',
    );
  if (inputs.pages.some(({ title }) => title)) return [];
  return note(
    'no_titles',
    'The site’s pages were matched by their addresses and queries. A site audit adds their titles, for a closer match.',
  );
}

/** From a finished crawl to its stored analysis. */
export async function analyseCrawl(
  crawl: CrawlRow,
  state: CrawlState,
  site: Site | null,
  serp: { jobId?: string; signal?: AbortSignal } | null,
): Promise<BlogAnalysis> {
  const pages = await loadPages(crawl);
  const found = postsOf(pages, state);
  const unchecked = pages.flatMap(({ visit }) => (visit?.outcome === 'unchecked' ? visit : []));
  if (found.posts.length === 0) {
    const cause = unchecked[0]
      ? `${plural(unchecked.length, 'page')} could not be read. ${unchecked[0].detail}`
      : 'Give the address of the page that lists them.';
    throw new AppError('bad_input', `No posts were found at ${state.startUrl}. ${cause}`);
  }

  const inputs = site && (await consistentRead((db) => loadInputs(db, site, 'both', [])));
  const isOwnBlog = state.scope.host === site?.host;
  const ownPosts = isOwnBlog ? found.posts.map(({ path, title, h1 }) => ({ url: site.host + path, title, h1 })) : [];
  const ourPages = [...new Map([...ownPosts, ...(inputs?.pages ?? [])].map((page) => [page.url, page])).values()];
  const keywords = inputs?.keywords.filter(({ text }) => !inputs.isBrand(text)) ?? [];
  const isKnown = ourPages.length > 0 || keywords.some(({ position }) => position !== null);
  const ours = site && isKnown ? { pages: ourPages, keywords, protocol: new URL(site.url).protocol, isOwnBlog } : null;
  const dictionary = site ? await loadDictionary(database(), site) : { ...emptyDictionary, language: null };
  const { notes, ...lists } = await compareBlog(found, ours, dictionary);

  const compared: BlogAnalysis = {
    url: crawl.url,
    siteId: crawl.siteId,
    analyzedAt: new Date().toISOString(),
    postCount: found.posts.length,
    uncheckedCount: unchecked.length,
    ...lists,
    period: inputs?.period ?? null,
    serp: null,
    notes: [
      ...(isOwnBlog
        ? [
            {
              code: 'own_blog' as const,
              message:
                'This is the site’s own blog, so the second list is what the rest of the site covers and the blog does not.',
            },
          ]
        : notesOnOurSide(site, inputs)),
      ...state.notes,
      ...notes,
      ...(inputs?.notes ?? []),
    ],
  };
  const charge = { workspaceId: crawl.workspaceId, siteId: crawl.siteId, jobId: serp?.jobId };
  const analysis = serp ? await addWhoRanks(compared, site?.host, charge, serp.signal) : compared;
  serp?.signal?.throwIfAborted();
  await finishCrawl(crawl, analysis);
  return analysis;
}

export async function runBlogJob(context: JobContext): Promise<BlogAnalysis> {
  const { actor, siteId, payload, jobId, signal } = context;
  const crawl = await crawlOfJob(payload);
  if (crawl.finishedAt) return crawl.result as BlogAnalysis;
  const { withSerp } = z.object({ withSerp: z.boolean() }).parse(payload);
  const site = siteId ? await findSite(actor, siteId) : null;
  const state = await crawlAsJob(crawl, blogPlan, context);
  await context.reportProgress(0.94, withSerp ? 'Comparing topics, and searching the web' : 'Comparing topics');
  return analyseCrawl(crawl, state, site, withSerp ? { jobId, signal } : null);
}
