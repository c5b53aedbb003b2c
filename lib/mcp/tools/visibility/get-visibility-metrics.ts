import { z } from 'zod';
import { getMetrics } from '@/lib/visibility/reports/get-metrics';
import { optionalSite, siteTool } from '../../define-tool';
import { notes, period } from '../../schemas';
import { intervalArgument } from '../../trend';
import * as own from './visibility-schemas';

export const getVisibilityMetricsTool = siteTool({
  name: 'get_visibility_metrics',
  title: 'AI visibility metrics',
  description:
    'How often AI assistants name the brand: visibility score with its interval, coverage, mentions, average position and share of voice, in all and by day, engine and topic, with the days on which prompts or models changed. For rivals use get_competitor_rankings; for single questions, list_prompts.',
  tags: own.tags,
  verb: getMetrics,
  site: optionalSite,
  input: z.object({
    ...own.windowArguments('3 months'),
    engine: own.engineArgument,
    topic_id: own.topicArgument,
    prompt_id: own.promptArgument.optional(),
    prompts: own.promptKindArgument,
    interval: intervalArgument.optional(),
  }),
  output: period.extend({
    totals: own.figures,
    previous: period.extend(own.standing.shape),
    change: own.change,
    branded: own.figures.describe('The prompts that name the brand, kept apart.'),
    series: z.array(z.object({ date: z.string(), isPartial: z.boolean(), ...own.standing.shape })),
    engines: z.array(z.object({ engine: z.string(), ...own.standing.shape, change: own.change })),
    topics: z.array(z.object({ id: z.string(), name: z.string(), ...own.standing.shape, change: own.change })),
    marks: z.array(z.object({ date: z.string(), kind: z.string(), label: z.string() })),
    notes,
  }),
  examples: [{ ask: 'Do AI assistants recommend us, and is that improving?', args: { site_id: '{siteId}' } }],
  run: ({ topic_id: topicId, prompt_id: promptId, ...scope }, { actor, siteId }) =>
    getMetrics(actor, { siteId, topicId, promptId, ...scope }),
});
