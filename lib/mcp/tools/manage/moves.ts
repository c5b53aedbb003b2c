import { z } from 'zod';
import { joinMoves } from '@/lib/traffic/moves/join-moves';
import { listMoves } from '@/lib/traffic/moves/list-moves';
import { previewMoves } from '@/lib/traffic/moves/plan-redirects';
import { proposeMoves } from '@/lib/traffic/moves/propose-moves';
import { undoMoves } from '@/lib/traffic/moves/undo-moves';
import { siteTool, type Tool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const move = z.object({
  from: z.string().describe('The old path or address.'),
  to: z.string().describe('The new one.'),
});

const redirects = z
  .string()
  .describe('An old and a new address on each line, or the text of a CSV, .htaccess, nginx, Netlify or Vercel file.');

const outcome = z.object({
  count: z.number(),
  moves: z.array(move).describe('The first 200.'),
  skippedCount: z.number(),
  skipped: z.array(z.object({ line: z.number(), text: z.string(), reason: z.string() })),
});

const listTool = siteTool({
  name: 'list_moves',
  title: 'List joined pages',
  description: 'The old addresses that are read as their new ones.',
  tags: ['clusters'],
  verb: listMoves,
  input: z.object(pagingArguments(50, 'moves')),
  output: z.object({ moves: z.array(move), total: z.number(), nextCursor }),
  examples: [{ ask: 'Which old addresses have we joined to new ones?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data: moves, ...rest } = await listMoves(actor, { siteId, ...paging });
    return { moves, ...rest };
  },
});

const findTool = siteTool({
  name: 'find_moves',
  title: 'Find moved pages',
  description:
    'Pages that seem to have moved to a new address, from the site’s history. It stores nothing: keep them with join_moves, and ask the user about those that are not sure.',
  tags: ['clusters'],
  verb: proposeMoves,
  input: z.object(pagingArguments(50, 'proposals')),
  output: z.object({
    proposals: z.array(move.extend({ isSure: z.boolean(), reason: z.string() })),
    total: z.number(),
    hasHistory: z.boolean().describe('False without page data for two periods, where no move could be seen.'),
    nextCursor,
  }),
  examples: [{ ask: 'Did any pages move in the relaunch?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data: proposals, ...rest } = await proposeMoves(actor, { siteId, ...paging });
    return { proposals, ...rest };
  },
});

const joinTool = siteTool({
  name: 'join_moves',
  title: 'Join moved pages',
  description:
    'Joins old addresses to new ones, so that each page keeps its history and its clusters. Give moves or redirects. It changes nothing on the website, and undo_moves takes it back.',
  tags: ['clusters'],
  verb: joinMoves,
  hints: { destructive: false, idempotent: false },
  input: z.object({
    moves: z.array(move).optional().describe('Joined all or none.'),
    redirects: redirects.optional(),
    dry_run: z.boolean().default(false).describe('With redirects: only say what would be joined.'),
  }),
  output: outcome,
  examples: [
    {
      ask: 'What would this redirect join?',
      args: { site_id: '{siteId}', redirects: '/blog/* /guides/:splat 301', dry_run: true },
    },
  ],
  run: ({ dry_run: isDry, ...given }, { actor, siteId }) =>
    isDry ? previewMoves(actor, { siteId, redirects: given.redirects! }) : joinMoves(actor, { siteId, ...given }),
});

const undoTool = siteTool({
  name: 'undo_moves',
  title: 'Undo moves',
  description: 'Makes joined addresses pages of their own again, each with its own figures.',
  tags: ['clusters'],
  verb: undoMoves,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    from: z.array(z.string()).optional().describe('Old addresses, from list_moves.'),
    all: z.literal(true).optional().describe('Every move of the site, in place of from.'),
  }),
  output: z.object({ count: z.number() }),
  examples: [{ ask: 'Separate all the joined pages again.', args: { site_id: '{siteId}', all: true } }],
  run: (which, { actor, siteId }) => undoMoves(actor, { siteId, ...which }),
});

export const moveTools: Tool[] = [listTool, findTool, joinTool, undoTool];
