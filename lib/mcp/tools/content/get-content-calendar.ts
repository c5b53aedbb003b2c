import { z } from 'zod';
import { calendarFields, getContentCalendar } from '@/lib/content/articles/get-calendar';
import { articleStatuses } from '@/lib/content/articles/schedule';
import { optionalSite, siteTool } from '../../define-tool';

const entries = z.array(
  z.object({
    id: z.string(),
    title: z.string(),
    focusKeyword: z.string(),
    cluster: z.string().nullable(),
    date: z.string().nullable(),
    status: z.enum(articleStatuses),
    url: z.string().nullable(),
    problem: z.string().nullable().describe('What keeps it from reaching WordPress.'),
  }),
);

export const getContentCalendarTool = siteTool({
  name: 'get_content_calendar',
  title: 'Content calendar',
  description:
    'The articles planned or published in a month or a range of days, each with its status, and those that are overdue or have no date. Read one with get_article, or add one with generate_article.',
  tags: ['content', 'articles', 'calendar'],
  verb: getContentCalendar,
  site: optionalSite,
  input: z.object(calendarFields),
  output: z.object({
    start: z.string(),
    end: z.string(),
    today: z.string(),
    articles: entries,
    overdue: entries.describe('Planned for a day that has passed and not published, from any month.'),
    unscheduled: entries,
    wordpress: z.object({ url: z.string(), autoPublish: z.boolean() }).nullable(),
    isCut: z.boolean().describe('A list was cut at 500 articles.'),
  }),
  examples: [{ ask: 'What are we publishing in March?', args: { site_id: '{siteId}', month: '2031-03' } }],
  run: (input, { actor, siteId }) => getContentCalendar(actor, { ...input, siteId }),
});
