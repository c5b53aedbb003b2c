import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import type { Site } from '@/db/schema/sites';
import type { ErrorBody } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { findConnection } from './wordpress/connection';
import { articleFields, articleId } from './article-input';
import { findArticle, type Article } from './find-article';
import { isApproved, statusOf, todayAt, type ArticleStatus } from './schedule';
import type { ArticleCheck, ArticleText } from './text/check-article';

type Shown =
  | 'id'
  | 'title'
  | 'slug'
  | 'description'
  | 'markdown'
  | 'scheduledDate'
  | 'version'
  | 'brief'
  | 'outline'
  | 'removedLinks';

export interface ArticleView extends Pick<Article, Shown> {
  status: ArticleStatus;
  /** The job that is writing or sending it. */
  jobId: string | null;
  draftProblem: ErrorBody | null;
  check: ArticleCheck;
  approval: { by: string | null } | null;
  /** Null without a connection. */
  wordpress: {
    today: string;
    autoPublish: boolean;
    editUrl: string | null;
    isCurrent: boolean;
    problem: ErrorBody | null;
    /** Why the description, as last sent, may not be the post's meta description. */
    descriptionProblem: ErrorBody | null;
  } | null;
  published: { url: string; date: string; annotationId: string | null } | null;
}

/** The parsers are large, and most processes never need them. */
async function check(site: Site, { brief }: Article, text: ArticleText): Promise<ArticleCheck> {
  return (await import('./text/check-article')).checkArticle(site, brief, text);
}

export async function viewArticle(site: Site, wanted: string): Promise<ArticleView> {
  const db = database();
  const [article, connection] = [await findArticle(db, site, wanted), await findConnection(db, site)];
  const { id, title, slug, description, markdown, scheduledDate, version, brief, outline, removedLinks } = article;
  const { approvedBy, postId, publishedUrl: url, publishedDate: date, annotationId } = article;
  const [approver] = approvedBy
    ? await db.select({ email: users.email }).from(users).where(eq(users.id, approvedBy))
    : [];
  return {
    ...{ id, title, slug, description, markdown, scheduledDate, version, brief, outline, removedLinks },
    status: statusOf(article, connection),
    jobId: article.isWriting ? article.draftJobId : article.isSending ? article.deliveryJobId : null,
    draftProblem: article.hasText ? null : article.draftProblem,
    check: await check(site, article, article),
    approval: isApproved(article) ? { by: approver?.email ?? null } : null,
    wordpress: connection && {
      today: todayAt(connection),
      autoPublish: connection.autoPublish,
      editUrl: postId ? `${connection.url}wp-admin/post.php?post=${postId}&action=edit` : null,
      isCurrent: article.sentVersion === version,
      problem: article.deliveryProblem,
      descriptionProblem: postId ? article.descriptionProblem : null,
    },
    published: url && date ? { url, date, annotationId } : null,
  };
}

export const getArticle = siteVerb({
  access: 'team',
  input: z.object({ articleId }),
  run: (input, { site }): Promise<ArticleView> => viewArticle(site, input.articleId),
});

/** The HTML and the checks of a text that is not saved. */
export const previewArticle = siteVerb({
  access: 'team',
  input: articleFields.pick({ title: true, description: true, markdown: true }).partial().extend({ articleId }),
  async run(input, { site }): Promise<ArticleCheck> {
    const article = await findArticle(database(), site, input.articleId);
    return check(site, article, { ...article, ...input });
  },
});
