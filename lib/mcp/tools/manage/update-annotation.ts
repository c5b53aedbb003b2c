import { z } from 'zod';
import { updateAnnotation } from '@/lib/traffic/annotations/change-annotation';
import { isoDate } from '@/lib/platform/input';
import { siteTool } from '../../define-tool';
import { annotation, patternsArgument } from '../../schemas';

export const updateAnnotationTool = siteTool({
  name: 'update_annotation',
  title: 'Change an annotation',
  description: 'Changes an annotation’s title, day or pages. Only the arguments given change.',
  tags: ['annotations'],
  verb: updateAnnotation,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    annotation_id: z.string().describe('An id from get_site or list_annotations.'),
    title: z.string().optional().describe('What happened.'),
    date: isoDate.optional().describe('The day, YYYY-MM-DD.'),
    patterns: patternsArgument.optional(),
  }),
  output: annotation,
  examples: [
    {
      ask: 'That change only touched the blog.',
      args: { site_id: '{siteId}', annotation_id: '{annotationId}', patterns: ['/blog/*'] },
    },
  ],
  run: ({ annotation_id: annotationId, ...change }, { actor, siteId }) =>
    updateAnnotation(actor, { siteId, annotationId, ...change }),
});
