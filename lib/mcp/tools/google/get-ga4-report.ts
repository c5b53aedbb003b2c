import { z } from 'zod';
import { getGa4Report } from '@/lib/traffic/live-google/get-ga4-report';
import { siteTool } from '../../define-tool';
import { visitFilterArguments } from '../../filter-arguments';
import { cursorArgument } from '../../schemas';
import { reportNames } from './google-spellings';
import { byPropertyId, dateArguments, report, rowLimitArgument } from './property';

export const getGa4ReportTool = siteTool({
  name: 'get_ga4_report',
  title: 'GA4 report',
  description:
    'Any Google Analytics 4 report for any dates: sessions, users, views, key events or revenue, by source, channel, landing page, device and so on, largest first. It answers from stored data where that can, and else asks Google. Never add up users or rates across rows: ask again without dimensions.',
  tags: ['analytics', 'google'],
  verb: getGa4Report,
  openWorld: true,
  site: byPropertyId,
  input: z.object({
    ...dateArguments,
    metrics: reportNames(z.array(z.string()).min(1)).describe(
      'GA4 API names. Stored: sessions, engagedSessions, keyEvents, totalRevenue, screenPageViews, bounceRate, engagementRate. Others, such as totalUsers, come from Google.',
    ),
    dimensions: reportNames(z.array(z.string()))
      .optional()
      .describe(
        'GA4 API names. Stored: date, pagePath, landingPage, sessionSource, sessionMedium, sessionSourceMedium.',
      ),
    ...visitFilterArguments,
    rowLimit: rowLimitArgument(50),
    cursor: cursorArgument,
  }),
  output: report.extend({
    metrics: z.array(z.string()),
    dimensions: z.array(z.string()),
    currency: z.string().nullable(),
    rows: z.array(z.record(z.string(), z.union([z.string(), z.number(), z.null()]))),
  }),
  examples: [
    {
      ask: 'Where did that week’s visits come from?',
      args: {
        propertyId: '{propertyId}',
        startDate: '{start}',
        endDate: '{end}',
        metrics: ['sessions', 'keyEvents'],
        dimensions: ['sessionSource'],
      },
    },
  ],
  async run({ startDate: start, endDate: end, rowLimit: limit, ...rest }, { actor, siteId }) {
    const { data: rows, ...about } = await getGa4Report(actor, { siteId, start, end, limit, ...rest });
    return { ...about, rows };
  },
});
