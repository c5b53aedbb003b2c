import { z } from 'zod';
import { listAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { siteTool } from '../../define-tool';
import { measuredAnnotation, nextCursor, pagingArguments } from '../../schemas';

export const listAnnotationsTool = siteTool({
  name: 'list_annotations',
  title: 'List annotations',
  description: 'Every recorded change, newest first, with its effect on clicks as measured against untouched pages.',
  tags: ['annotations'],
  verb: listAnnotations,
  input: z.object(pagingArguments(25, 'annotations')),
  output: z.object({ annotations: z.array(measuredAnnotation), nextCursor }),
  examples: [{ ask: 'Did our changes work?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data: annotations, nextCursor } = await listAnnotations(actor, { siteId, ...paging });
    return { annotations, nextCursor };
  },
});
