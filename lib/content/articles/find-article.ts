import { and, eq, getTableColumns, sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { articles, type ArticleRow } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import type { Brief } from './brief/brief';
import type { Outline } from './draft/ask-writer';

export interface Article extends Omit<ArticleRow, 'brief' | 'outline'> {
  brief: Brief;
  outline: Outline | null;
  hasText: boolean;
  isWriting: boolean;
  isSending: boolean;
}

function isOpenJob(column: 'draft_job_id' | 'delivery_job_id'): SQL<boolean> {
  return sql`exists (select from jobs where jobs.id = articles.${sql.raw(column)} and status not in ('done', 'failed'))`;
}

/** What `schedule.ts` needs to know of an article. */
export const scheduleColumns = {
  scheduledDate: articles.scheduledDate,
  version: articles.version,
  approvedVersion: articles.approvedVersion,
  editedAt: articles.editedAt,
  publishedDate: articles.publishedDate,
  hasText: sql<boolean>`${articles.markdown} <> ''`,
  isWriting: isOpenJob('draft_job_id'),
};

/** With `lock`, nobody else can change it until the transaction ends. */
export async function findArticle(
  db: Database,
  site: Site,
  articleId: string,
  { lock = false } = {},
): Promise<Article> {
  const query = db
    .select({ ...getTableColumns(articles), ...scheduleColumns, isSending: isOpenJob('delivery_job_id') })
    .from(articles)
    .where(and(eq(articles.id, idOf('Article', articleId)), eq(articles.siteId, site.id)));
  const [article] = await (lock ? query.for('update') : query);
  if (!article) throw notFound('Article');
  return article as Article;
}

export async function changeArticle(
  db: Database,
  { id }: Pick<Article, 'id'>,
  change: Partial<ArticleRow>,
): Promise<void> {
  await db.update(articles).set(change).where(eq(articles.id, id));
}

/** Locks an article that may still be changed and, where `version` is given, is still what the caller read. */
export async function openArticle(db: Database, site: Site, articleId: string, version?: number): Promise<Article> {
  const article = await findArticle(db, site, articleId, { lock: true });
  if (article.publishedDate)
    throw new AppError('bad_input', 'This article is published. Change it where it is published.');
  if (article.isWriting)
    throw new AppError('conflict', 'Claude is still writing this article. Try again when it is done.');
  if (version !== undefined && version !== article.version) {
    throw new AppError('conflict', 'Someone else has changed this article since you opened it.', {
      version: article.version,
    });
  }
  return article;
}

export function requireText({ markdown }: Article): void {
  if (!markdown) throw new AppError('bad_input', 'This article has no text yet.');
}
