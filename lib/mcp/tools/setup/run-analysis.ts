import { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { startKeywordRun } from '@/lib/keywords/start-run';
import { startAnalysis } from '@/lib/advice/start-analysis';
import { siteTool } from '../../define-tool';
import { jobTicket, periodArguments } from '../../schemas';

export const runAnalysisTool = siteTool({
  name: 'run_analysis',
  title: 'Run an analysis',
  description:
    'Starts a new analysis of the stored data, and answers with a job for get_job. It may spend AI credits. Needed only for a new briefing and findings, or a new keyword map and roadmap: the other tools always read the newest data.',
  tags: ['briefings', 'keywords', 'jobs'],
  verb: startAnalysis,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({
    kind: z.enum(['briefing', 'keywords']).default('briefing').describe('keywords takes no other options.'),
    ...periodArguments,
    auto_configure: z.boolean().optional().describe('First make clusters for a site that has none.'),
  }),
  output: jobTicket,
  examples: [
    { ask: 'Write a fresh briefing.', args: { site_id: '{siteId}' } },
    { ask: 'Redo the keyword plan.', args: { site_id: '{siteId}', kind: 'keywords' } },
  ],
  async run({ kind, auto_configure: autoConfigure, ...period }, { actor, siteId }) {
    if (kind === 'briefing') return startAnalysis(actor, { siteId, autoConfigure, ...period });
    if (autoConfigure || Object.values(period).some(Boolean)) {
      throw new AppError('bad_input', 'A keyword analysis takes no dates, comparison or auto_configure.');
    }
    return startKeywordRun(actor, { siteId });
  },
});
