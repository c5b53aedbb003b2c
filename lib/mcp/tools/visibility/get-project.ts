import { z } from 'zod';
import { getProject } from '@/lib/visibility/get-project';
import { optionalSite, siteTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const getProjectTool = siteTool({
  name: 'get_project',
  title: 'AI visibility project',
  description:
    'How a site’s AI visibility is tracked: its brand and aliases, country, language, focus, engines, scan schedule and newest answer. Start here to see whether there is data. For the figures, use get_visibility_metrics.',
  tags: own.tags,
  verb: getProject,
  site: optionalSite,
  input: z.object({}),
  output: z.object({
    siteId: z.string(),
    brand: z.string(),
    website: z.string(),
    aliases: z.array(z.string()),
    country: z.string().nullable(),
    language: z.string().nullable(),
    focus: z.string(),
    isSample: z.boolean().describe('Its answers are generated.'),
    engines: z.array(
      z.object({ engine: z.string(), model: z.string(), isConfigured: z.boolean(), isEnabled: z.boolean() }),
    ),
    repeats: z.number().describe('How often a scan puts each prompt to each engine.'),
    schedule: z.string(),
    nextScanAt: z.string().nullable(),
    scheduleProblem: z.string().nullable(),
    activePrompts: z.number(),
    lastAnswerOn: z.string().nullable(),
  }),
  examples: [{ ask: 'How is our AI visibility tracking set up?', args: { site_id: '{siteId}' } }],
  run: (_input, { actor, siteId }) => getProject(actor, { siteId }),
});
