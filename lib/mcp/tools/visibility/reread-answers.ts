import { z } from 'zod';
import { rereadAnswers } from '@/lib/visibility/answers/reread-answers';
import { optionalSite, siteTool } from '../../define-tool';
import { jobTicket } from '../../schemas';
import * as own from './visibility-schemas';

export const rereadAnswersTool = siteTool({
  name: 'reread_answers',
  title: 'Read stored answers again',
  description:
    'Works out the mentions and positions of all stored answers afresh, in the background, as after an upgrade. No assistant is asked again. Pasted mentions that Claude has not ranked cost 1 AI credit for up to 20. Read the result with get_visibility_metrics.',
  tags: own.tags,
  verb: rereadAnswers,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  site: optionalSite,
  input: z.object({}),
  output: jobTicket,
  examples: [{ ask: 'Work out our positions in the stored answers again.', args: { site_id: '{siteId}' } }],
  run: (_input, { actor, siteId }) => rereadAnswers(actor, { siteId }),
});
