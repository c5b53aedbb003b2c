import { z } from 'zod';
import { createSegment, deleteSegment, listSegments } from '@/lib/traffic/filters/saved-segments';
import { clusterFilter } from '../../choose';
import { siteTool, type Tool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import { clusterArgument } from '../../schemas';

const filter = z.object({ ...filterArguments, cluster: clusterArgument.optional() }).omit({ segment: true });
const segment = z.object({
  id: z.string(),
  name: z.string(),
  filter: z.record(z.string(), z.union([z.string(), z.boolean()])),
});

const listSegmentsTool = siteTool({
  name: 'list_segments',
  title: 'List segments',
  description: 'The site’s saved filters. Give one’s name as segment to any tool that takes filters.',
  tags: ['segments'],
  verb: listSegments,
  input: z.object({}),
  output: z.object({ segments: z.array(segment) }),
  examples: [{ ask: 'Which segments have we saved?', args: { site_id: '{siteId}' } }],
  async run(_input, { actor, siteId }) {
    const { data } = await listSegments(actor, { siteId });
    return { segments: data.map((saved) => ({ ...saved, filter: { ...saved.filter } })) };
  },
});

const saveSegmentTool = siteTool({
  name: 'save_segment',
  title: 'Save a segment',
  description: 'Saves a filter under a name, for the screens and for the segment argument of other tools.',
  tags: ['segments'],
  verb: createSegment,
  hints: { destructive: false, idempotent: false },
  input: filter.extend({ name: z.string().describe('A name that no other segment of the site has.') }),
  output: segment,
  examples: [
    {
      ask: 'Save mobile traffic from Germany as a segment.',
      args: { site_id: '{siteId}', name: 'German phones', country: 'DE', device: 'mobile' },
    },
  ],
  async run({ name, cluster, ...rest }, { actor, siteId }) {
    const given = { ...rest, cluster: await clusterFilter(actor, siteId, cluster) };
    const saved = await createSegment(actor, { siteId, name, filter: given });
    return { ...saved, filter: { ...saved.filter } };
  },
});

const deleteSegmentTool = siteTool({
  name: 'delete_segment',
  title: 'Delete a segment',
  description: 'Deletes a saved filter. No traffic data is deleted.',
  tags: ['segments'],
  verb: deleteSegment,
  hints: { destructive: true, idempotent: true },
  input: z.object({ segment_id: z.string().describe('An id from list_segments.') }),
  output: z.object({ deleted: z.object({ id: z.string() }) }),
  examples: [{ ask: 'We no longer need that segment.', args: { site_id: '{siteId}', segment_id: '{spareSegmentId}' } }],
  async run({ segment_id: segmentId }, { actor, siteId }) {
    await deleteSegment(actor, { siteId, segmentId });
    return { deleted: { id: segmentId } };
  },
});

export const segmentTools: Tool[] = [listSegmentsTool, saveSegmentTool, deleteSegmentTool];
