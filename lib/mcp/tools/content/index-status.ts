import { z } from 'zod';
import { getIndexSummary } from '@/lib/health/index-status/get-index-summary';
import { listIndexStatus } from '@/lib/health/index-status/list-index-status';
import { startIndexCheck } from '@/lib/health/index-status/start-index-check';
import { listUnseenPages } from '@/lib/health/index-status/unseen-pages';
import { clusterFilter } from '../../choose';
import { siteTool } from '../../define-tool';
import { clusterArgument, figure, jobTicket, nextCursor, notes, pagingArguments, period } from '../../schemas';

const UNSEEN_SHOWN = 20;

const text = z.string().nullable();
const reason = z.object({ reason: z.string(), pages: z.int() });
const reasons = z.array(reason.extend({ advice: z.string(), isOftenMeant: z.boolean() }));
const tally = { indexed: z.int(), notIndexed: z.int(), indexedShare: figure };

export const getIndexStatusTool = siteTool({
  name: 'get_index_status',
  title: 'Read the index status',
  description:
    'How much of the site Google has indexed and why the rest is not, by cluster and by page, with sitemap errors and the sitemap pages that never had an impression. For one page, use get_page_detail.',
  tags: ['content', 'indexing'],
  verb: getIndexSummary,
  input: z.object({
    is_indexed: z.boolean().optional().describe('Only pages that are, or are not.'),
    reason: z.string().max(500).optional().describe('Only pages with this reason, in Google’s words.'),
    cluster: clusterArgument.optional(),
    ...pagingArguments(20, 'pages'),
  }),
  output: z.object({
    isConnected: z.boolean(),
    problem: z.object({ code: z.string(), message: z.string() }).nullable(),
    lastCheckedAt: text,
    ...tally,
    unchecked: z.int().describe('Known pages with no verdict yet. The share leaves them out.'),
    reasons,
    clusters: z.array(z.object({ name: z.string(), ...tally, reasons: z.array(reason) })),
    sitemap: z.object({
      submitted: z.array(z.object({ url: z.string(), errors: z.int(), warnings: z.int(), pages: figure })).nullable(),
      pages: figure,
      problems: z.array(z.string()),
      neverSeen: figure.describe('Listed pages with no impression in period.'),
      period: period.nullable(),
    }),
    neverSeen: z.array(z.object({ url: z.string(), reason: text })).describe('The first 20.'),
    export: z
      .object({ asOf: z.string(), ...tally, indexed: figure, reasons })
      .nullable()
      .describe('Google’s own counts for the whole property, from an imported Page indexing report.'),
    pages: z.array(
      z.object({
        url: z.string(),
        isIndexed: z.boolean(),
        reason: z.string(),
        googleCanonical: text,
        lastCrawledAt: text,
        clicks: figure,
      }),
    ),
    nextCursor,
    notes,
  }),
  examples: [
    { ask: 'Which of our pages has Google left out, and why?', args: { site_id: '{siteId}', is_indexed: false } },
  ],
  async run({ is_indexed: isIndexed, cluster: name, ...filter }, { actor, siteId }) {
    const cluster = await clusterFilter(actor, siteId, name);
    const { data: pages, nextCursor: next } = await listIndexStatus(actor, { siteId, isIndexed, cluster, ...filter });
    const { data: neverSeen } = await listUnseenPages(actor, { siteId, limit: UNSEEN_SHOWN });
    return { ...(await getIndexSummary(actor, { siteId })), neverSeen, pages, nextCursor: next };
  },
});

export const runIndexCheckTool = siteTool({
  name: 'run_index_check',
  title: 'Check the index status',
  description:
    'Reads the sitemaps, and asks Google about as many pages as today’s quota allows. A connected site does this daily by itself. Read the result with get_index_status.',
  tags: ['content', 'indexing'],
  verb: startIndexCheck,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({}),
  output: jobTicket,
  examples: [{ ask: 'Check again which pages Google has indexed.', args: { site_id: '{siteId}' } }],
  run: (_input, { actor, siteId }) => startIndexCheck(actor, { siteId }),
});
