import type { z } from 'zod';
import { database } from '@/db/connection';
import { changeArticle, findArticle } from '@/lib/content/articles/find-article';
import { AppError, internalError } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { WordPressError } from '@/lib/services/wordpress/failure';
import { toAppError } from './connection';
import type { deliveryRequest } from './queue-delivery';
import { syncPost } from './sync-post';

export interface DeliveryResult {
  articleId: string;
  postId: number | null;
  /** Null while it is a draft. */
  publishedUrl: string | null;
}

const RETRY_SECONDS = [1, 10, 60, 300, 1800];

/** Waits out an outage. Any other failure is kept on the article, for the calendar to show. */
export async function deliverArticle(
  { actor, siteId, reportProgress }: JobContext,
  { articleId, overwrite }: z.output<typeof deliveryRequest>,
): Promise<DeliveryResult> {
  const site = await findSite(actor, siteId!);
  const article = await findArticle(database(), site, articleId);
  await reportProgress(0.3, 'Sending it to WordPress');
  try {
    await syncPost(site, articleId, overwrite);
  } catch (thrown) {
    const error = thrown instanceof WordPressError ? toAppError(thrown) : thrown;
    if (error instanceof JobPause) throw error;
    const deliveryProblem = error instanceof AppError ? error.toBody() : internalError;
    await changeArticle(database(), article, { deliveryProblem, deliveryFailures: article.deliveryFailures + 1 });
    const wait = deliveryProblem.code === 'wordpress_unavailable' && RETRY_SECONDS[article.deliveryFailures];
    throw wait
      ? new JobPause(`${deliveryProblem.message} Trying again shortly.`, new Date(Date.now() + wait * 1000))
      : error;
  }
  const { postId, publishedUrl } = await findArticle(database(), site, articleId);
  return { articleId, postId, publishedUrl };
}
