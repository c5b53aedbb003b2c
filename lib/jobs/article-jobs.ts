import { z } from 'zod';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { deliveryRequest } from '@/lib/content/articles/wordpress/queue-delivery';

// The Markdown parsers are loaded on first use: they are large, and most workers never need them.

/** Several at once, since each only waits for Claude. */
export const articleJob: JobDefinition = {
  concurrency: 4,
  async run(context) {
    const { writeDraft } = await import('@/lib/content/articles/draft/write-draft');
    return writeDraft(context, z.object({ articleId: z.string() }).parse(context.payload).articleId);
  },
};

/** Few at once, since each holds a database connection while WordPress answers. */
export const wordpressJob: JobDefinition = {
  concurrency: 2,
  async run(context) {
    const { deliverArticle } = await import('@/lib/content/articles/wordpress/deliver-article');
    return deliverArticle(context, deliveryRequest.parse(context.payload));
  },
};
