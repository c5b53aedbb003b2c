import { z } from 'zod';
import { getSearchAnalytics } from '@/lib/traffic/live-google/get-search-analytics';
import { searchDimensions } from '@/lib/traffic/live-google/search-table';
import { siteTool } from '../../define-tool';
import { googleFilterArguments } from '../../filter-arguments';
import { cursorArgument, searchFigures } from '../../schemas';
import { reportNames } from './google-spellings';
import { bySiteUrl, dateArguments, report, rowLimitArgument } from './property';

export const getSearchAnalyticsTool = siteTool({
  name: 'get_search_analytics',
  title: 'Search Console report',
  description:
    'Search Console’s clicks, impressions, CTR and position for any dates, as totals or split by query, page, date, device or country, most clicks first. Use it for top queries and top pages. It answers from stored data where that can, and else asks Google. To set two periods against each other, use compare_periods.',
  tags: ['search', 'google'],
  verb: getSearchAnalytics,
  openWorld: true,
  site: bySiteUrl,
  input: z.object({
    ...dateArguments,
    dimensions: reportNames(z.array(z.enum(searchDimensions)))
      .optional()
      .describe('What to split by. Without any: the totals.'),
    ...googleFilterArguments,
    rowLimit: rowLimitArgument(50),
    cursor: cursorArgument,
  }),
  output: report.extend({
    dimensions: z.array(z.string()),
    totals: searchFigures.nullable().describe('The whole site’s, which rows need not add up to.'),
    rows: z.array(z.object({ keys: z.array(z.string()).describe('One for each dimension.'), ...searchFigures.shape })),
  }),
  examples: [
    {
      ask: 'What were the ten top queries that week?',
      args: { siteUrl: '{siteUrl}', startDate: '{start}', endDate: '{end}', dimensions: ['query'], rowLimit: 10 },
    },
  ],
  async run({ startDate: start, endDate: end, rowLimit: limit, ...rest }, { actor, siteId }) {
    const { data: rows, ...about } = await getSearchAnalytics(actor, { siteId, start, end, limit, ...rest });
    return { ...about, rows };
  },
});
