import { createHash } from 'node:crypto';
import { database, transaction, type Transaction } from '@/db/connection';
import type { WordPressRow } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { changeArticle, findArticle, requireText, type Article } from '@/lib/content/articles/find-article';
import { recordPublication } from '@/lib/content/articles/record-publication';
import { isDue } from '@/lib/content/articles/schedule';
import { renderArticle, withoutShortcodes } from '@/lib/content/articles/text/render';
import { AppError } from '@/lib/platform/errors';
import { escapeHtml } from '@/lib/platform/mail/escape';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { WordPressError } from '@/lib/services/wordpress/failure';
import { writeDescribedPost } from '@/lib/services/wordpress/meta-description';
import { findPost, readPost, writePost, type Post, type PostFields } from '@/lib/services/wordpress/posts';
import { accountOf, installationOf, requireConnection } from './connection';

/** How long WordPress may still be working on a request that we have given up on. */
export const SETTLE_MS = 300_000;

/** A post is created under this slug, and given its real one only once its id is stored. */
const markerOf = ({ id }: Article): string => `pagetide-${id}`;

const fingerprintOf = ({ status, title, excerpt, content }: Post): string =>
  createHash('sha256')
    .update(JSON.stringify([status, title, excerpt, content]))
    .digest('hex');

function fieldsOf(site: Site, { title, slug, description, markdown }: Article): PostFields {
  const asText = (text: string): string => withoutShortcodes(escapeHtml(text));
  return {
    status: 'draft',
    slug,
    title: asText(title),
    excerpt: asText(description),
    content: renderArticle(markdown, site.url),
  };
}

/** One step, during which the article cannot be edited, approved or sent by anyone else. None runs once it is published. */
function step<Result>(
  site: Site,
  articleId: string,
  work: (tx: Transaction, article: Article, connection: WordPressRow) => Promise<Result>,
): Promise<Result | undefined> {
  return transaction(async (tx) => {
    const article = await findArticle(tx, site, articleId, { lock: true });
    if (article.publishedDate) return undefined;
    requireText(article);
    return work(tx, article, await requireConnection(tx, site));
  });
}

async function adopt(
  tx: Transaction,
  site: Site,
  article: Article,
  connection: WordPressRow,
  post: Post,
): Promise<void> {
  await changeArticle(tx, article, { postId: post.id, postSite: installationOf(connection), postRequestedAt: null });
  if (post.status === 'publish') await recordPublication(tx, site, article, post.link, post.date.slice(0, 10));
}

const postDeleted = (): AppError =>
  new AppError('wordpress_changed', 'Its post was deleted in WordPress. Restore it there, or send it as a new post.');

/** Null where there is no post to write to. It refuses to undo what someone did in WordPress, unless told to. */
async function currentPost(article: Article, connection: WordPressRow, overwrite: boolean): Promise<Post | null> {
  const account = accountOf(connection);
  if (!article.postId) return (await findPost(account, markerOf(article))) ?? null;
  const post = await readPost(account, article.postId);
  if (!post || post.status === 'trash') {
    if (overwrite) return null;
    throw postDeleted();
  }
  const isChanged = article.postFingerprint !== null && article.postFingerprint !== fingerprintOf(post);
  if (!isChanged || overwrite || post.status === 'publish') return post;
  throw new AppError(
    'wordpress_changed',
    'Its post was changed in WordPress. Publish it there, or replace it with this text.',
  );
}

/** Records, before any write, that one is coming. It answers with what to restore if that write never arrives. */
function prepare(site: Site, articleId: string, overwrite: boolean): Promise<Partial<Article> | undefined> {
  return step(site, articleId, async (tx, article, connection) => {
    const post = await currentPost(article, connection, overwrite);
    if (post) {
      await changeArticle(tx, article, { postFingerprint: null });
      await adopt(tx, site, article, connection, post);
      return { postFingerprint: fingerprintOf(post) };
    }
    const settled = new Date((article.postRequestedAt?.getTime() ?? 0) + SETTLE_MS);
    if (settled > new Date())
      throw new JobPause('Making sure that WordPress did not receive the last attempt', settled);
    const asked = { postRequestedAt: new Date(), postSite: installationOf(connection) };
    await changeArticle(tx, article, { ...asked, postId: null, postFingerprint: null, sentVersion: null });
    return { postRequestedAt: null };
  });
}

function create(site: Site, articleId: string): Promise<void> {
  return step(site, articleId, async (tx, article, connection) => {
    if (article.postSite !== installationOf(connection)) throw new JobPause('Another WordPress was connected');
    if (article.postId) return;
    const draft = { ...fieldsOf(site, article), slug: markerOf(article) };
    await adopt(tx, site, article, connection, await writePost(accountOf(connection), draft));
  });
}

async function update(site: Site, articleId: string, overwrite: boolean): Promise<void> {
  const keptAs = await step(site, articleId, async (tx, article, connection) => {
    if (!article.postId) throw new JobPause('Another WordPress was connected');
    const status = isDue(article, connection) ? 'publish' : 'draft';
    const account = accountOf(connection);
    const before = await readPost(account, article.postId);
    if (!before) throw postDeleted();
    const fields = { ...fieldsOf(site, article), status } as const;
    const { post, problem } = await writeDescribedPost(account, before, fields, {
      description: article.description,
      overwrite,
    });
    await changeArticle(tx, article, {
      postFingerprint: fingerprintOf(post),
      sentVersion: article.version,
      deliveryProblem: null,
      descriptionProblem: problem,
    });
    await adopt(tx, site, article, connection, post);
    return status === 'publish' && post.status !== status && post.status;
  });
  // An editorial plugin, or a later date that was set in WordPress, can hold a post back.
  if (keptAs) throw new AppError('wordpress_refused', `WordPress kept the post as “${keptAs}”. Publish it there.`);
}

/**
 * Brings the article's post in line with it, as a draft or, if it is due, in public. Only creating a post could be
 * done twice, and that is never repeated until WordPress has been asked for the first.
 */
export async function syncPost(site: Site, articleId: string, overwrite: boolean): Promise<void> {
  const undo = await prepare(site, articleId, overwrite);
  if (!undo) return;
  try {
    await create(site, articleId);
    await update(site, articleId, overwrite);
  } catch (error) {
    if (error instanceof WordPressError && !error.mayHaveArrived)
      await changeArticle(database(), { id: articleId }, undo);
    throw error;
  }
}
