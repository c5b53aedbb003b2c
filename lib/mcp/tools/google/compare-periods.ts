import { z } from 'zod';
import { isoDate } from '@/lib/platform/input';
import { comparedDimensions, comparePeriods } from '@/lib/traffic/live-google/compare-periods';
import { startField } from '@/lib/traffic/live-google/report-input';
import { siteTool } from '../../define-tool';
import { googleFilterArguments } from '../../filter-arguments';
import { cursorArgument, period, searchFigures } from '../../schemas';
import { reportDate } from './google-spellings';
import { bySiteUrl, report, rowLimitArgument } from './property';

const differences = z.object({
  current: searchFigures,
  previous: searchFigures,
  difference: searchFigures.describe('Current less previous. A lower position is better.'),
  change: searchFigures
    .pick({ clicks: true, impressions: true })
    .describe('As a fraction of previous; null from nothing.'),
  changePerDay: searchFigures.pick({ clicks: true, impressions: true }).optional().describe('Where lengths differ.'),
});

export const comparePeriodsTool = siteTool({
  name: 'compare_periods',
  title: 'Compare two periods',
  description:
    'Search Console figures for any two periods side by side, with the differences worked out: the totals and, with a dimension, the queries, pages, devices or countries whose clicks moved most, winners and losers alike. It says what changed; get_diagnosis says why.',
  tags: ['search', 'google'],
  verb: comparePeriods,
  openWorld: true,
  site: bySiteUrl,
  input: z.object({
    currentStart: reportDate(startField).describe('First day of the later period, YYYY-MM-DD.'),
    currentEnd: reportDate(isoDate).describe('Its last day, included.'),
    previousStart: reportDate(startField).describe('First day of the period to compare with.'),
    previousEnd: reportDate(isoDate).describe('Its last day, included.'),
    dimension: z.enum(comparedDimensions).optional().describe('What to split by. Without it: the totals.'),
    ...googleFilterArguments,
    rowLimit: rowLimitArgument(20),
    cursor: cursorArgument,
  }),
  output: report.extend({
    previous: period,
    dimension: z.string().nullable(),
    totals: differences.nullable(),
    rows: z.array(z.object({ key: z.string(), ...differences.shape })),
  }),
  examples: [
    {
      ask: 'Which pages gained or lost between those two weeks?',
      args: {
        siteUrl: '{siteUrl}',
        currentStart: '{start}',
        currentEnd: '{end}',
        previousStart: '{previousStart}',
        previousEnd: '{previousEnd}',
        dimension: 'page',
      },
    },
  ],
  async run({ currentStart: start, currentEnd: end, rowLimit: limit, ...rest }, { actor, siteId }) {
    const { data: rows, ...about } = await comparePeriods(actor, { siteId, start, end, limit, ...rest });
    return { ...about, rows };
  },
});
