import { and, eq, sql } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { withCredits, type MeteredAnswer } from '@/lib/accounts/billing/metered-claude';
import { clip, tidy } from '@/lib/health/page/text';
import type { ErrorBody } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import type { ClaudeAnswer } from '@/lib/services/claude';
import { findConnection } from '@/lib/content/articles/wordpress/connection';
import { queueDelivery } from '@/lib/content/articles/wordpress/queue-delivery';
import { textLimits } from '../article-input';
import type { Brief } from '../brief/brief';
import { findArticle, type Article } from '../find-article';
import { checkArticle, pageFinder } from '../text/check-article';
import { removeLinks } from '../text/remove-links';
import { askDraft, askOutline, type Outline } from './ask-writer';

export interface DraftResult {
  articleId: string;
  hasDraft: boolean;
  /** Why there is only the brief. */
  problem: ErrorBody | null;
  brief: Brief;
  warnings: Brief['warnings'];
  removedLinks: string[];
  suggestions: Awaited<ReturnType<typeof checkArticle>>['suggestions'];
}

async function storeDraft(site: Site, article: Article, outline: Outline, written: string): Promise<void> {
  const { brief } = article;
  const isKnown = await pageFinder(site, brief);
  const given: string[] = `${brief.topic} ${brief.site.businessContext}`.match(/https?:\/\/\S*[^\s.,;:)]/g) ?? [];
  const { markdown, removed } = removeLinks(written, (href) => isKnown(href) || given.includes(href));
  const hasOwnTitle = article.title !== clip(brief.topic, textLimits.title);
  await transaction(async (tx) => {
    const stored = await tx
      .update(articles)
      .set({
        title: hasOwnTitle ? article.title : clip(tidy(outline.title), textLimits.title),
        description: article.description || clip(tidy(outline.description), textLimits.description),
        markdown: clip(markdown, textLimits.markdown),
        removedLinks: removed.slice(0, 50).map((href) => clip(tidy(href), 300)),
        version: sql`${articles.version} + 1`,
      })
      .where(and(eq(articles.id, article.id), eq(articles.markdown, '')))
      .returning({ id: articles.id });
    if (stored.length > 0 && (await findConnection(tx, site))) await queueDelivery(tx, site, article.id);
  });
}

/** Each answer is stored as it arrives, so a job that runs again asks only for what it still lacks. */
async function write(
  site: Site,
  article: Article,
  { signal, reportProgress }: JobContext,
): Promise<ClaudeAnswer<null>> {
  if (article.markdown) return { ok: true, value: null };
  let { outline } = article;
  if (!outline) {
    await reportProgress(0.1, 'Planning the outline');
    const planned = await askOutline(article.brief, signal);
    if (!planned.ok) return planned;
    outline = planned.value;
    await database().update(articles).set({ outline }).where(eq(articles.id, article.id));
  }
  await reportProgress(0.3, 'Writing the draft, which can take a few minutes');
  const written = await askDraft(article.brief, outline, signal);
  if (!written.ok) return written;
  await reportProgress(0.9, 'Checking the draft');
  await storeDraft(site, article, outline, written.value);
  return { ok: true, value: null };
}

function problemOf(answer: MeteredAnswer<null>): ErrorBody | null {
  if (answer.ok) return null;
  if (answer.failure === 'no_credits') return answer.refusal.toBody();
  return { code: `claude_${answer.failure}`, message: `There is a brief but no draft: ${answer.reason}.` };
}

export async function writeDraft(context: JobContext, articleId: string): Promise<DraftResult> {
  const site = await findSite(context.actor, context.siteId!);
  const asked = await findArticle(database(), site, articleId);
  const charge = { workspaceId: site.workspaceId, siteId: site.id, action: 'article', jobId: context.jobId } as const;
  const problem = problemOf(await withCredits(charge, () => write(site, asked, context)));
  // A worker that is stopping has cut Claude off, and another will take the job up.
  if (problem) context.signal.throwIfAborted();
  await database().update(articles).set({ draftProblem: problem }).where(eq(articles.id, articleId));

  const article = await findArticle(database(), site, articleId);
  const { brief, removedLinks, markdown } = article;
  const suggestions = markdown ? (await checkArticle(site, brief, article)).suggestions : [];
  return { articleId, hasDraft: markdown !== '', problem, brief, warnings: brief.warnings, removedLinks, suggestions };
}
