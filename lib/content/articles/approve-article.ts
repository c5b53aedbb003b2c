import { z } from 'zod';
import { transaction } from '@/db/connection';
import { AppError } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { CANNOT_PUBLISH } from '@/lib/services/wordpress/failure';
import { requireConnection } from './wordpress/connection';
import { queueDelivery } from './wordpress/queue-delivery';
import { articleId, versionField } from './article-input';
import { changeArticle, openArticle, requireText } from './find-article';
import { viewArticle, type ArticleView } from './get-article';
import { todayAt } from './schedule';

/** For a person only, and of the version that they read. An article without a date takes today's. */
export const approveArticle = siteVerb({
  access: 'account',
  input: z.object({ articleId, version: versionField }),
  async run(input, { site, actor, auditAs }): Promise<ArticleView> {
    await transaction(async (tx) => {
      const article = await openArticle(tx, site, input.articleId, input.version);
      requireText(article);
      const connection = await requireConnection(tx, site);
      if (!connection.canPublish) throw new AppError('wordpress_refused', CANNOT_PUBLISH);
      const scheduledDate = article.scheduledDate ?? todayAt(connection);
      const version = article.version + Number(scheduledDate !== article.scheduledDate);
      const approvedBy = actor.type === 'user' ? actor.userId : null;
      await changeArticle(tx, article, { scheduledDate, version, approvedVersion: version, approvedBy });
      await queueDelivery(tx, site, article.id);
      auditAs(`Approved the article “${article.title}” for ${scheduledDate}`);
    });
    return viewArticle(site, input.articleId);
  },
});

export const withdrawApproval = siteVerb({
  access: 'write',
  input: z.object({ articleId }),
  run: (input, { site, auditAs }): Promise<void> =>
    transaction(async (tx) => {
      const article = await openArticle(tx, site, input.articleId);
      await changeArticle(tx, article, { approvedVersion: null, approvedBy: null });
      auditAs(`Withdrew the approval of the article “${article.title}”`);
    }),
});
