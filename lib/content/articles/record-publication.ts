import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { literalPattern } from '@/lib/analysis/pattern-text';
import { parsePageAddress } from '@/lib/analysis/urls';
import { insertAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { clip } from '@/lib/health/page/text';
import { today } from '@/lib/platform/clock';
import { isoDate, requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { articleId } from './article-input';
import { changeArticle, openArticle, type Article } from './find-article';
import { viewArticle, type ArticleView } from './get-article';

/** A page is known by its path, so `/?p=12` would measure the home page. It gets a note on the charts alone. */
function patternsOf(site: Site, url: string): string[] {
  const address = parsePageAddress(url, site.host);
  if (!address || address.path === '/' || new URL(url).searchParams.has('p')) return [];
  return [literalPattern(address.path + (address.trailingSlash ? '/' : ''))];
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
