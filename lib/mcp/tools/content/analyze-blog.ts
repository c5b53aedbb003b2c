import { z } from 'zod';
import { analyzeBlog, listBlogAnalyses } from '@/lib/content/competitors/analyze-blog';
import { chooseSite } from '../../choose';
import { siteTool, workspaceTool } from '../../define-tool';
import { figure, nextCursor, notes, pagingArguments, period } from '../../schemas';

const pages = z.array(z.object({ url: z.string(), title: z.string() }));

const demand = {
  impressions: figure.describe('Ours, from Search Console. Null where we have none.'),
  volume: figure.describe('From our keyword lists. Null where we have none: do not estimate it.'),
  keywords: z.array(z.object({ keyword: z.string(), impressions: figure, volume: figure, position: figure })),
};

const gaps = z.array(z.object({ topic: z.string(), pageCount: z.int(), pages, ...demand })).nullable();

const results = z.array(
  z.object({ url: z.string(), title: z.string().nullable(), owner: z.enum(['ours', 'theirs', 'other']) }),
);

const analysis = z.object({
  url: z.string(),
  siteId: z.string().nullable(),
  analyzedAt: z.string(),
  postCount: z.int(),
  uncheckedCount: z.int(),
  topics: z.array(z.object({ name: z.string(), postCount: z.int(), coveredCount: figure, posts: pages, ...demand })),
  theyCover: gaps.describe('What the blog covers and we do not. Null where our side is unknown.'),
  weCover: gaps.describe('What we cover and the blog does not.'),
  period: period.nullable(),
  serp: z
    .object({ source: z.string(), label: z.string(), topics: z.array(z.object({ topic: z.string(), results })) })
    .nullable(),
  notes,
});

export const analyzeBlogTool = workspaceTool({
  name: 'analyze_blog',
  title: 'Analyse a blog',
  description:
    'Crawls any public blog, ours or a competitor’s, finds its topics, and lists what it covers that we do not and the reverse, with our own impressions and volumes. A small blog is answered at once; a larger one gives a jobId, and the job’s result is the analysis.',
  tags: ['content', 'competitors'],
  verb: analyzeBlog,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({
    url: z.string().describe('The blog’s address, such as competitor.com/blog.'),
    include_serp_analysis: z
      .boolean()
      .default(false)
      .describe('Also ask Claude’s web search who else ranks for the largest gaps. It uses AI credits.'),
    site_id: z
      .string()
      .max(2000)
      .optional()
      .describe('The site to compare with: its id, name or domain. Not needed with one site.'),
  }),
  output: z.object({
    status: z.enum(['done', 'queued']),
    jobId: z.string().optional().describe('When queued. Follow it with get_job.'),
    analysis: analysis.optional(),
  }),
  examples: [
    { ask: 'What does this competitor write about that we don’t?', args: { url: '{blogUrl}', site_id: '{siteId}' } },
  ],
  async run({ site_id: reference, ...input }, { actor }) {
    return analyzeBlog(actor, { ...input, siteId: reference && (await chooseSite(actor, reference)).id });
  },
});

export const listBlogAnalysesTool = siteTool({
  name: 'list_blog_analyses',
  title: 'Read earlier blog analyses',
  description:
    'The stored analysis of each blog that the site was compared with, newest first, without crawling again. For a fresh one use analyze_blog.',
  tags: ['content', 'competitors'],
  verb: listBlogAnalyses,
  input: z.object({ url: z.string().optional().describe('Only this blog.'), ...pagingArguments(1, 'analyses') }),
  output: z.object({ analyses: z.array(analysis), nextCursor }),
  examples: [{ ask: 'Remind me of the gaps against that competitor.', args: { site_id: '{siteId}' } }],
  async run(input, { actor, siteId }) {
    const { data: analyses, nextCursor } = await listBlogAnalyses(actor, { siteId, ...input });
    return { analyses, nextCursor };
  },
});
