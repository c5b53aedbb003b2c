import { and, eq, isNull, lte, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Transaction } from '@/db/connection';
import { articles, wordpressConnections } from '@/db/schema/articles';
import { jobs } from '@/db/schema/jobs';
import { sites, type Site } from '@/db/schema/sites';
import { addDays } from '@/lib/analysis/periods';
import { articleId } from '@/lib/content/articles/article-input';
import { changeArticle, openArticle, requireText, scheduleColumns } from '@/lib/content/articles/find-article';
import { isDue } from '@/lib/content/articles/schedule';
import { today } from '@/lib/platform/clock';
import { siteVerb } from '@/lib/platform/verb';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { requireConnection } from './connection';

export const deliveryRequest = z.object({
  articleId,
  overwrite: z
    .boolean('must be true or false')
    .default(false)
    .describe('Replace what was changed in WordPress, or post again what was deleted there.'),
});

/** The job decides between draft and publication when it runs, so queueing one never approves anything. */
export async function queueDelivery(
  tx: Transaction,
  site: Pick<Site, 'id' | 'workspaceId'>,
  id: string,
  overwrite = false,
): Promise<JobTicket> {
  const payload = { articleId: id, overwrite };
  const ticket = await enqueueJob({ kind: 'wordpress', workspaceId: site.workspaceId, siteId: site.id, payload }, tx);
  await changeArticle(tx, { id }, { deliveryJobId: ticket.jobId, deliveryFailures: 0, deliveryProblem: null });
  return ticket;
}

export const sendArticle = siteVerb({
  access: 'write',
  input: deliveryRequest,
  run: (input, { site, auditAs }): Promise<JobTicket> =>
    transaction(async (tx) => {
      const article = await openArticle(tx, site, input.articleId);
      requireText(article);
      await requireConnection(tx, site);
      auditAs(`Sent the article “${article.title}” to WordPress`);
      return queueDelivery(tx, site, article.id, input.overwrite);
    }),
});

/** After a refusal that nobody has attended to, it tries a few times a day: lock-out plugins count failed sign-ins. */
export async function queueDueArticles(): Promise<void> {
  const mayRetry = or(isNull(articles.deliveryProblem), sql`${jobs.finishedAt} < now() - interval '6 hours'`);
  const candidates = await database()
    .select({
      id: articles.id,
      schedule: scheduleColumns,
      site: { id: sites.id, workspaceId: sites.workspaceId },
      destination: { timeZone: wordpressConnections.timeZone, autoPublish: wordpressConnections.autoPublish },
    })
    .from(articles)
    .innerJoin(sites, eq(sites.id, articles.siteId))
    .innerJoin(wordpressConnections, eq(wordpressConnections.siteId, articles.siteId))
    .leftJoin(jobs, eq(jobs.id, articles.deliveryJobId))
    .where(
      and(
        isNull(articles.publishedDate),
        // Tomorrow has begun in the east.
        lte(articles.scheduledDate, addDays(today(), 1)),
        or(isNull(jobs.id), eq(jobs.status, 'done'), and(eq(jobs.status, 'failed'), mayRetry)),
      ),
    );
  for (const { id, schedule, site, destination } of candidates) {
    if (isDue(schedule, destination)) await transaction((tx) => queueDelivery(tx, site, id));
  }
}
