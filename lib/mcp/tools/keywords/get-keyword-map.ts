import { z } from 'zod';
import { mappings } from '@/lib/keywords/pure/plan/types';
import { AppError } from '@/lib/platform/errors';
import { getKeywordRun } from '@/lib/keywords/get-run';
import { listKeywordGroups } from '@/lib/keywords/list-groups';
import { siteTool } from '../../define-tool';
import { withRemedy } from '../../failures';
import { figure, nextCursor, notes, pagingArguments, period } from '../../schemas';
import { topicAmong } from './topic-among';

const TOPICS_SHOWN = 30;

const demand = { keywordCount: z.number(), volume: figure, clicks: figure, impressions: figure, position: figure };

const group = z.object({
  name: z.string(),
  topic: z.string(),
  ...demand,
  intent: z.string(),
  mapping: z.enum(mappings),
  url: z.string().nullable(),
  confidence: figure.optional().describe('Set where url is a guess: say "probably".'),
  decision: z.string(),
  conflict: z
    .object({
      remedy: z.string(),
      pages: z.array(z.object({ url: z.string(), impressions: figure, position: figure })),
    })
    .nullable()
    .describe('Pages that compete for the group. The one to keep comes first.'),
});

export const getKeywordMapTool = siteTool({
  name: 'get_keyword_map',
  title: 'Keyword map',
  description:
    'Which page serves which group of keywords, in order of demand, with the topics that they form. Filter it for content gaps (groups with no page) or for conflicts (pages that cannibalise each other).',
  tags: ['keywords'],
  verb: getKeywordRun,
  input: z.object({
    topic: z.string().max(200).optional().describe('Only this topic, by name.'),
    mapping: z.enum(mappings).optional().describe('Only groups that a page serves well, weakly, or not at all.'),
    conflicts: z.boolean().optional().describe('Only groups for which pages compete.'),
    search: z.string().optional().describe('Only groups with a keyword that holds this text.'),
    ...pagingArguments(25, 'groups'),
  }),
  output: z.object({
    period: period.nullable(),
    createdAt: z.string().describe('When the keywords were grouped.'),
    counts: z.record(z.string(), z.number()),
    topics: z
      .array(z.object({ name: z.string(), ...demand }))
      .optional()
      .describe('The 30 largest, on the first page.'),
    groups: z.array(group),
    notes,
    nextCursor,
  }),
  examples: [{ ask: 'Which keywords have no page?', args: { site_id: '{siteId}', mapping: 'gap' } }],
  async run({ topic: name, conflicts, ...rest }, { actor, siteId }) {
    const run = await getKeywordRun(actor, { siteId, runId: 'latest' });
    const topic = name ? topicAmong(run, name) : undefined;
    if (name && !topic)
      throw withRemedy(new AppError('not_found', 'Topic not found.'), 'Call it without topic to see their names.');
    const conflict = conflicts ? 'true' : undefined;
    const { data, nextCursor } = await listKeywordGroups(actor, { siteId, runId: run.id, topic, conflict, ...rest });
    const groups = data.map((row) => ({ ...row, topic: run.topics.find(({ id }) => id === row.topicId)!.name }));
    return { ...run, topics: rest.cursor ? undefined : run.topics.slice(0, TOPICS_SHOWN), groups, nextCursor };
  },
});
