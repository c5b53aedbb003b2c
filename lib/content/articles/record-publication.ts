import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { pagePattern } from '@/lib/analysis/pattern-text';
import { addressed } from '@/lib/analysis/patterns';
import { countsHost, scopeOf } from '@/lib/analysis/site-scope';
import { insertAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { clip } from '@/lib/health/page/text';
import { today } from '@/lib/platform/clock';
import { isoDate, requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { articleId } from './article-input';
import { changeArticle, openArticle, type Article } from './find-article';
import { viewArticle, type ArticleView } from './get-article';

/** WordPress redirects `/?p=12` to an address that is not known here, so it gets a note on the charts alone. */
function patternsOf(site: Site, url: string): string[] {
  const { host, spellings } = addressed(url, site.host);
  if (new URL(url).searchParams.has('p')) return [];
  // An address that is no part of the site may be its origin server's, so only the path counts.
  const ownHost = countsHost(scopeOf(site), host) ? host : site.host;
  return spellings.filter((path) => path !== '/').map((path) => pagePattern(ownHost, path, site.host));
}

/** Annotates the page, which starts its measurement, and completes the roadmap's item. The article must be locked. */
export async function recordPublication(
  tx: Transaction,
  site: Site,
  article: Article,
  url: string,
  date: string,
): Promise<void> {
  const patterns = patternsOf(site, url);
  const title = `Published “${clip(article.title, 180)}”`;
  const { id: annotationId } = await insertAnnotation(tx, site, { title, date, patterns });
  await changeArticle(tx, article, { publishedUrl: url, publishedDate: date, annotationId, deliveryProblem: null });
  if (!article.actionId) return;
  await tx
    .update(actions)
    .set({ status: 'completed', completedAt: new Date(), patterns, annotationId })
    .where(and(eq(actions.id, article.actionId), isNull(actions.annotationId)));
}

/** For an article that was published some other way. It sends nothing anywhere. */
export const markPublished = siteVerb({
  access: 'write',
  input: z.object({
    articleId,
    url: requiredText(2000).pipe(
      z.url({ protocol: /^https?$/, normalize: true, error: 'must be the page’s whole address' }),
    ),
    date: isoDate.optional(),
  }),
  async run({ articleId: id, url, date = today() }, { site, auditAs }): Promise<ArticleView> {
    await transaction(async (tx) => {
      const article = await openArticle(tx, site, id);
      await recordPublication(tx, site, article, url, date);
      auditAs(`Marked the article “${article.title}” as published`);
    });
    return viewArticle(site, id);
  },
});
