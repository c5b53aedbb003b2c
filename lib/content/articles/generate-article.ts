import { randomUUID } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import { articles } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { clip } from '@/lib/health/page/text';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf, isoDate } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { articleId, slugOf, textLimits } from './article-input';
import { briefRequest, type Brief } from './brief/brief';
import { buildBrief } from './brief/build-brief';
import { changeArticle, openArticle } from './find-article';
import { todayAt } from './schedule';

export interface ArticleTicket extends JobTicket {
  articleId: string;
  warnings: (Note & { url: string | null })[];
}

export const scheduledDateField = isoDate
  .optional()
  .describe('The day to publish it, as YYYY-MM-DD, once a person has approved it or the site has opted in.');

const briefFor = offLoop('brief', buildBrief);

/** An assistant often has the year wrong, and a past date is due at once. It must be past in every time zone. */
function dateWarnings(date: string | null | undefined): ArticleTicket['warnings'] {
  if (!date || date >= todayAt({ timeZone: 'Etc/GMT+12', autoPublish: false })) return [];
  const message = `${date} has passed: today is ${todayAt(null)}. The article will be published as soon as it may be, unless its date is changed.`;
  return [{ code: 'past_date', message, url: null }];
}

function queueDraft(tx: Transaction, site: Site, id: string): Promise<JobTicket> {
  return enqueueJob(
    { kind: 'article', workspaceId: site.workspaceId, siteId: site.id, payload: { articleId: id } },
    tx,
  );
}

async function startAction(tx: Transaction, site: Site, actionId: string): Promise<void> {
  const isThis = and(eq(actions.id, idOf('Action', actionId)), eq(actions.siteId, site.id));
  const [action] = await tx.select({ status: actions.status }).from(actions).where(isThis);
  if (!action) throw notFound('Action');
  if (action.status === 'todo') await tx.update(actions).set({ status: 'in_progress' }).where(isThis);
}

/** Stores nothing and costs nothing, so that a warning can come before the credits are spent. */
export const previewBrief = siteVerb({
  access: 'team',
  input: briefRequest,
  run: (request, { site }): Promise<Brief> => briefFor(site, request),
});

/** The brief is stored at once. The job adds Claude's draft, or the reason why there is none. */
export const generateArticle = siteVerb({
  access: 'write',
  input: briefRequest.extend({
    scheduledDate: scheduledDateField.nullable(),
    actionId: z.string().optional(),
  }),
  audit: ({ topic }) => `Started the article “${clip(topic, 100)}”`,
  async run({ scheduledDate, actionId, ...request }, { site }): Promise<ArticleTicket> {
    const brief = await briefFor(site, request);
    const id = randomUUID();
    return transaction(async (tx) => {
      if (actionId) await startAction(tx, site, actionId);
      const { jobId } = await queueDraft(tx, site, id);
      await tx.insert(articles).values({
        id,
        siteId: site.id,
        actionId: actionId || null,
        brief,
        draftJobId: jobId,
        title: clip(brief.topic, textLimits.title),
        slug: slugOf(brief.focusKeyword) || slugOf(brief.topic) || 'article',
        scheduledDate,
      });
      return { jobId, articleId: id, warnings: [...brief.warnings, ...dateWarnings(scheduledDate)] };
    });
  },
});

/** Another try for an article that has only its brief. It never replaces a text. */
export const draftArticle = siteVerb({
  access: 'write',
  input: z.object({ articleId }),
  audit: 'Asked Claude for an article’s draft',
  run: (input, { site }): Promise<JobTicket> =>
    transaction(async (tx) => {
      const article = await openArticle(tx, site, input.articleId);
      if (article.hasText)
        throw new AppError('bad_input', 'This article has a text already. Empty it to have Claude write another.');
      const ticket = await queueDraft(tx, site, article.id);
      await changeArticle(tx, article, { draftJobId: ticket.jobId, draftProblem: null });
      return ticket;
    }),
});
