import { z } from 'zod';
import { createAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { isoDate } from '@/lib/platform/input';
import { siteTool } from '../../define-tool';
import { annotation, patternsArgument } from '../../schemas';

export const createAnnotationTool = siteTool({
  name: 'create_annotation',
  title: 'Annotate a change',
  description:
    'Records something that happened on a day, such as a release, a migration or new titles, and marks it on the charts. With patterns, Pagetide also measures whether it helped those pages.',
  tags: ['annotations'],
  verb: createAnnotation,
  hints: { destructive: false, idempotent: false },
  input: z.object({
    title: z.string().describe('What happened.'),
    date: isoDate.describe('The day, YYYY-MM-DD.'),
    patterns: patternsArgument.optional().describe(`The pages that were changed. ${patternsArgument.description}`),
  }),
  output: annotation,
  examples: [
    {
      ask: 'We rewrote the blog’s titles that day.',
      args: { site_id: '{siteId}', title: 'Rewrote titles', date: '{start}', patterns: ['/blog/*'] },
    },
  ],
  run: (input, { actor, siteId }) => createAnnotation(actor, { siteId, ...input }),
});
