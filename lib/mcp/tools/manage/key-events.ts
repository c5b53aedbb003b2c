import { z } from 'zod';
import { chooseKeyEvents, listKeyEvents } from '@/lib/traffic/live-google/key-events';
import { siteTool, type Tool } from '../../define-tool';
import { period } from '../../schemas';

const counted = z.array(z.string()).describe('The names of the key events that count. Empty for all.');

const listKeyEventsTool = siteTool({
  name: 'list_key_events',
  title: 'List key events',
  description:
    'The key events (conversions) that GA4 has recorded for the site, how often, and which of them count in its figures. It asks Google.',
  tags: ['analytics', 'google'],
  verb: listKeyEvents,
  openWorld: true,
  input: z.object({}),
  output: period.extend({
    counted,
    events: z.array(z.object({ name: z.string(), count: z.number(), isCounted: z.boolean() })),
  }),
  examples: [{ ask: 'What counts as a conversion here?', args: { site_id: '{siteId}' } }],
  run: (_input, { actor, siteId }) => listKeyEvents(actor, { siteId }),
});

const chooseKeyEventsTool = siteTool({
  name: 'choose_key_events',
  title: 'Choose key events',
  description:
    'Chooses which GA4 key events count in the site’s figures, in place of the earlier choice. A sync then counts history again, and until it reaches a day, that day’s key events are null. Revenue is not affected.',
  tags: ['analytics', 'google'],
  verb: chooseKeyEvents,
  hints: { destructive: true, idempotent: true },
  openWorld: true,
  input: z.object({ counted: counted.describe('Names from list_key_events. An empty list counts them all.') }),
  output: z.object({ counted, jobId: z.string().nullable().describe('The sync, to follow with get_job.') }),
  examples: [{ ask: 'Count only purchases as conversions.', args: { site_id: '{siteId}', counted: ['purchase'] } }],
  run: (choice, { actor, siteId }) => chooseKeyEvents(actor, { siteId, ...choice }),
});

export const keyEventTools: Tool[] = [listKeyEventsTool, chooseKeyEventsTool];
