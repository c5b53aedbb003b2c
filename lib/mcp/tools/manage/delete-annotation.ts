import { z } from 'zod';
import { deleteAnnotation } from '@/lib/traffic/annotations/change-annotation';
import { siteTool } from '../../define-tool';

export const deleteAnnotationTool = siteTool({
  name: 'delete_annotation',
  title: 'Delete an annotation',
  description: 'Deletes an annotation, which ends the measurement of its effect.',
  tags: ['annotations'],
  verb: deleteAnnotation,
  hints: { destructive: true, idempotent: true },
  input: z.object({ annotation_id: z.string().describe('An id from get_site or list_annotations.') }),
  output: z.object({ deleted: z.object({ id: z.string() }) }),
  examples: [
    { ask: 'That annotation was a mistake.', args: { site_id: '{siteId}', annotation_id: '{spareAnnotationId}' } },
  ],
  async run({ annotation_id: annotationId }, { actor, siteId }) {
    await deleteAnnotation(actor, { siteId, annotationId });
    return { deleted: { id: annotationId } };
  },
});
