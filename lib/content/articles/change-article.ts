import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import { siteVerb } from '@/lib/platform/verb';
import { articleFields, articleId, versionField } from './article-input';
import { changeArticle, findArticle, openArticle } from './find-article';
import { viewArticle, type ArticleView } from './get-article';

/** Changes only the fields sent. Any real change, the date included, ends an approval. */
export const updateArticle = siteVerb({
  access: 'write',
  input: articleFields.partial().extend({ articleId, version: versionField.optional() }),
  async run({ articleId: id, version, ...fields }, { site, auditAs }): Promise<ArticleView> {
    // A text that cannot be rendered is refused here, or the article could never be opened again.
    if (fields.markdown) (await import('./text/render')).renderArticle(fields.markdown, site.url);
    await transaction(async (tx) => {
      const article = await openArticle(tx, site, id, version);
      const isChanged = Object.entries(fields).some(
        ([name, value]) => value !== undefined && value !== article[name as keyof typeof fields],
      );
      auditAs(isChanged && `Edited the article “${fields.title ?? article.title}”`);
      if (isChanged)
        await changeArticle(tx, article, { ...fields, version: article.version + 1, editedAt: new Date() });
    });
    return viewArticle(site, id);
  },
});

/** Its post in WordPress and its annotation stay. */
export const deleteArticle = siteVerb({
  access: 'write',
  input: z.object({ articleId }),
  run: (input, { site, auditAs }): Promise<void> =>
    transaction(async (tx) => {
      const { id, title } = await findArticle(tx, site, input.articleId, { lock: true });
      await tx.delete(articles).where(eq(articles.id, id));
      auditAs(`Deleted the article “${title}”`);
    }),
});
