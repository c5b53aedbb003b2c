import { z } from 'zod';
import { folded } from '@/lib/accounts/sites/sites-named';
import { listStarredQueries } from '@/lib/traffic/starred-queries/list-starred-queries';
import { starQuery, unstarQuery } from '@/lib/traffic/starred-queries/stars';
import { siteTool } from '../../define-tool';

export const starQueryTool = siteTool({
  name: 'star_query',
  title: 'Star a query',
  description:
    'Stars a search query, so that its position is followed and a fall shows in the briefing and in alerts. With starred false, takes the star off.',
  tags: ['queries'],
  verb: starQuery,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    query: z.string().describe('The query, as people search for it.'),
    starred: z.boolean().default(true).describe('False takes the star off.'),
  }),
  output: z.object({ query: z.string(), starred: z.boolean() }),
  examples: [{ ask: 'Tell me if we slip for this search.', args: { site_id: '{siteId}', query: '{query}' } }],
  async run({ query, starred }, { actor, siteId }) {
    if (starred) return { query: (await starQuery(actor, { siteId, query })).query, starred };
    const { data } = await listStarredQueries(actor, { siteId });
    const star = data.find((one) => one.query === query) ?? data.find((one) => folded(one.query) === folded(query));
    if (star) await unstarQuery(actor, { siteId, starId: star.id });
    return { query: star?.query ?? query, starred };
  },
});
