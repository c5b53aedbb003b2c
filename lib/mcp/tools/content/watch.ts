import { z } from 'zod';
import { getWatch, listWatchProblems } from '@/lib/health/watch/get-watch';
import { listPageChanges } from '@/lib/health/watch/list-changes';
import { setWatch, startWatchRun } from '@/lib/health/watch/start-watch';
import { changeFields } from '@/lib/traffic/pure/watched';
import { siteTool } from '../../define-tool';
import { jobTicket, nextCursor, pagingArguments } from '../../schemas';

const tags = ['content', 'watch'];
const text = z.string().nullable();

export const getWatchTool = siteTool({
  name: 'get_watch',
  title: 'Read the daily watch',
  description:
    'Whether the daily watch is on, when it last ran, and which valuable pages are kept out of search now: noindex, blocked, gone, failing, redirected or canonicalised away. Pages under obstacles could not be read, so never say that they are fine.',
  tags,
  verb: getWatch,
  input: z.object(pagingArguments(20, 'problems')),
  output: z.object({
    enabled: z.boolean(),
    pages: z.int(),
    pageLimit: z.int(),
    lastRunAt: text,
    obstacles: z.array(z.object({ reason: z.string(), pages: z.int(), exampleUrl: z.string() })),
    problems: z.array(
      z.object({
        url: z.string(),
        kind: z.string(),
        cause: z.string(),
        since: z.string(),
        priority: text,
        isIntended: z.boolean(),
        verdict: z.object({ isIndexed: z.boolean(), reason: z.string(), lastCrawledAt: text }).nullable(),
      }),
    ),
    nextCursor,
  }),
  examples: [{ ask: 'Is any important page noindexed or broken?', args: { site_id: '{watchedSiteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data: problems, nextCursor } = await listWatchProblems(actor, { siteId, ...paging });
    return { ...(await getWatch(actor, { siteId })), problems, nextCursor };
  },
});

export const listPageChangesTool = siteTool({
  name: 'list_page_changes',
  title: 'List page changes',
  description:
    'What the daily watch has seen change on the site’s pages, newest first, with the values before and after. Changes that share an eventId were made together, as across a template. It is empty until the watch is switched on with set_watch.',
  tags,
  verb: listPageChanges,
  input: z.object({
    field: z.enum(changeFields).optional().describe('Only this kind of change.'),
    start: z.string().optional().describe('Only changes seen on this day or later, as YYYY-MM-DD.'),
    end: z.string().optional().describe('Only changes seen on this day or earlier.'),
    ...pagingArguments(25, 'changes'),
  }),
  output: z.object({
    changes: z.array(
      z.object({
        url: z.string(),
        field: z.string(),
        before: text,
        after: text,
        seenAt: z.string(),
        eventId: z.string(),
      }),
    ),
    nextCursor,
  }),
  examples: [{ ask: 'What changed on our pages lately?', args: { site_id: '{watchedSiteId}' } }],
  async run(filter, { actor, siteId }) {
    const { data: changes, nextCursor } = await listPageChanges(actor, { siteId, ...filter });
    return { changes, nextCursor };
  },
});

export const setWatchTool = siteTool({
  name: 'set_watch',
  title: 'Switch the daily watch on or off',
  description:
    'While on, Pagetide reads the site’s robots.txt and most valuable pages every day. Switch it on only when the user asks. Switching it off ends its flags and keeps the recorded changes.',
  tags,
  verb: setWatch,
  hints: { destructive: false, idempotent: true },
  openWorld: true,
  input: z.object({ enabled: z.boolean().describe('True to switch it on.') }),
  output: z.object({ enabled: z.boolean() }),
  examples: [{ ask: 'Watch this site’s pages every day.', args: { site_id: '{watchedSiteId}', enabled: true } }],
  run: ({ enabled }, { actor, siteId }) => setWatch(actor, { siteId, enabled }),
});

export const runWatchTool = siteTool({
  name: 'run_watch',
  title: 'Run the watch now',
  description:
    'Reads the watched pages now, as after a release or a fix, and asks Google about them where it is connected. The watch must be on. When the job is done, read the result with get_watch and list_page_changes.',
  tags,
  verb: startWatchRun,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({}),
  output: jobTicket,
  examples: [{ ask: 'We just released. Check that nothing broke.', args: { site_id: '{watchedSiteId}' } }],
  run: (_input, { actor, siteId }) => startWatchRun(actor, { siteId }),
});
