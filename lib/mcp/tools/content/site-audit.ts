import { z } from 'zod';
import { checkIds } from '@/lib/health/audit/checks';
import { getAudit, listAuditProblems, listLinkSuggestions, listUncheckedPages } from '@/lib/health/audit/get-audit';
import { startAudit } from '@/lib/health/audit/start-audit';
import { MAX_PAGES } from '@/lib/health/crawl/types';
import { clusterFilter } from '../../choose';
import { siteTool } from '../../define-tool';
import { clusterArgument, figure, jobTicket, nextCursor, notes, pagingArguments, period } from '../../schemas';

const UNCHECKED_SHOWN = 10;

const severity = z.enum(['high', 'medium', 'low']);
const tally = { problems: z.int(), pages: z.int(), traffic: figure };

export const runSiteAuditTool = siteTool({
  name: 'run_site_audit',
  title: 'Audit a site',
  description:
    'Starts a crawl of the site, from its sitemaps and links and obeying robots.txt, that checks every page for SEO faults. It takes about a minute for 200 pages. When the job is done, read the result with get_site_audit.',
  tags: ['content', 'audit'],
  verb: startAudit,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({
    url: z
      .string()
      .optional()
      .describe('Where to start, for one section or a staging copy. The site’s own address by default.'),
    max_pages: z.int().min(1).max(MAX_PAGES).optional().describe('The most pages to read. 5,000 by default.'),
    outside_links: z.boolean().optional().describe('Also check links and images on other hosts. Slower.'),
  }),
  output: jobTicket,
  examples: [{ ask: 'Audit our staging site.', args: { site_id: '{siteId}', url: '{stagingUrl}' } }],
  run: ({ url, max_pages: maxPages, outside_links: outsideLinks }, { actor, siteId }) =>
    startAudit(actor, { siteId, url, maxPages, outsideLinks }),
});

export const getSiteAuditTool = siteTool({
  name: 'get_site_audit',
  title: 'Read the site audit',
  description:
    'The latest audit: counts by check and by cluster, and the problems with their evidence and fix, the most traffic at stake first. Scripts were not run. A page under unchecked was not seen, so never say that it lacks anything. If there is no audit, call run_site_audit.',
  tags: ['content', 'audit'],
  verb: getAudit,
  input: z.object({
    check: z.enum(checkIds).optional().describe('Only this kind of problem.'),
    severity: severity.optional().describe('Only problems of this severity.'),
    cluster: clusterArgument.optional(),
    search: z.string().max(200).optional().describe('Only pages whose address contains this.'),
    problem: z.string().max(100).optional().describe('A problem’s id, to list each of its pages.'),
    ...pagingArguments(20, 'problems'),
  }),
  output: z.object({
    startUrl: z.string(),
    finishedAt: z.string(),
    pagesChecked: z.int(),
    traffic: z.object({ metric: z.string(), period }).nullable().describe('What every traffic figure here counts.'),
    totals: z.object({ ...tally, high: z.int(), medium: z.int(), low: z.int(), unchecked: z.int(), links: z.int() }),
    since: z
      .object({ at: z.string(), fixed: z.int(), added: z.int() })
      .nullable()
      .describe('Against the audit before.'),
    checks: z.array(z.object({ check: z.string(), ...tally })),
    clusters: z.array(z.object({ name: z.string(), ...tally })),
    problems: z.array(
      z.object({
        id: z.string(),
        url: z.string(),
        pageCount: z.int().describe('Above 1 where pages share one cause; url is then one of them.'),
        check: z.string(),
        severity,
        traffic: figure,
        evidence: z.string(),
        fix: z.string(),
      }),
    ),
    nextCursor,
    unchecked: z
      .array(z.object({ url: z.string(), reason: z.string(), detail: z.string() }))
      .describe('The first ten.'),
    notes,
  }),
  examples: [{ ask: 'What should we fix first on the site?', args: { site_id: '{siteId}' } }],
  async run({ cluster, ...filter }, { actor, siteId }) {
    const audit = await getAudit(actor, { siteId });
    const { data: problems, nextCursor } = await listAuditProblems(actor, {
      siteId,
      ...filter,
      cluster: await clusterFilter(actor, siteId, cluster),
    });
    const { data: unchecked } = await listUncheckedPages(actor, { siteId, limit: UNCHECKED_SHOWN });
    return { ...audit, problems, nextCursor, unchecked };
  },
});

export const suggestInternalLinksTool = siteTool({
  name: 'suggest_internal_links',
  title: 'Suggest internal links',
  description:
    'From the latest audit: pages that few others link to, each with a sentence on another page that already names it and should link to it, on the words in anchor. If there is no audit, call run_site_audit.',
  tags: ['content', 'audit'],
  verb: listLinkSuggestions,
  input: z.object(pagingArguments(20, 'links')),
  output: z.object({
    links: z.array(
      z.object({ from: z.string(), to: z.string(), anchor: z.string(), context: z.string(), linksToday: z.int() }),
    ),
    nextCursor,
  }),
  examples: [{ ask: 'Which internal links should we add?', args: { site_id: '{siteId}' } }],
  async run(window, { actor, siteId }) {
    const { data: links, nextCursor } = await listLinkSuggestions(actor, { siteId, ...window });
    return { links, nextCursor };
  },
});
