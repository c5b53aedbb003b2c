import { and, between, desc, eq, isNull, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import { addDays, type Period } from '@/lib/analysis/periods';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { findConnection } from './wordpress/connection';
import { scheduleColumns } from './find-article';
import { statusOf, todayAt, type ArticleStatus } from './schedule';

export interface CalendarEntry {
  id: string;
  title: string;
  focusKeyword: string;
  cluster: string | null;
  /** The day that it was published, or else the day planned. */
  date: string | null;
  status: ArticleStatus;
  url: string | null;
  /** What keeps it from reaching WordPress. */
  problem: string | null;
}

export interface ContentCalendar extends Period {
  /** In WordPress's time zone, where one is connected. */
  today: string;
  articles: CalendarEntry[];
  /** Planned for a day that has passed, and not published. From any month. */
  overdue: CalendarEntry[];
  unscheduled: CalendarEntry[];
  wordpress: { url: string; autoPublish: boolean } | null;
  /** Whether one of the three lists was cut at its limit of 500. */
  isCut: boolean;
}

const MAX_ENTRIES = 500;

function daysOfMonth(month: string): Period {
  const start = `${month}-01`;
  return { start, end: addDays(`${addDays(start, 31).slice(0, 7)}-01`, -1) };
}

export const calendarFields = {
  month: z
    .string()
    .regex(/^20\d\d-(0[1-9]|1[0-2])$/, 'must be a month written as YYYY-MM')
    .optional()
    .describe('As YYYY-MM. The present month unless this, or start and end, are given.'),
  start: rangeFields.start.describe('The first day of any other range.'),
  end: rangeFields.end.describe('Its last day.'),
};

export const getContentCalendar = siteVerb({
  access: 'team',
  input: z
    .object(calendarFields)
    .superRefine(checkRange)
    .refine(({ month, start }) => !month || !start, 'Give a month or a start and end, not both'),
  async run({ month, start, end }, { site }): Promise<ContentCalendar> {
    const connection = await findConnection(database(), site);
    const today = todayAt(connection);
    const period = start && end ? { start, end } : daysOfMonth(month ?? today.slice(0, 7));
    const date = sql<string | null>`coalesce(${articles.publishedDate}, ${articles.scheduledDate})`;
    let isCut = false;

    async function entries(condition: SQL | undefined): Promise<CalendarEntry[]> {
      const rows = await database()
        .select({
          entry: {
            id: articles.id,
            title: articles.title,
            focusKeyword: sql<string>`${articles.brief} ->> 'focusKeyword'`,
            cluster: sql<string | null>`${articles.brief} ->> 'cluster'`,
            date,
            url: articles.publishedUrl,
            problem: sql<string | null>`${articles.deliveryProblem} ->> 'message'`,
          },
          schedule: scheduleColumns,
        })
        .from(articles)
        .where(and(eq(articles.siteId, site.id), condition))
        .orderBy(date, desc(articles.createdAt))
        .limit(MAX_ENTRIES + 1);
      isCut ||= rows.length > MAX_ENTRIES;
      return rows
        .slice(0, MAX_ENTRIES)
        .map(({ entry, schedule }) => ({ ...entry, status: statusOf(schedule, connection) }));
    }

    return {
      ...period,
      today,
      articles: await entries(between(date, period.start, period.end)),
      overdue: await entries(and(isNull(articles.publishedDate), sql`${date} < ${today}`)),
      unscheduled: await entries(isNull(date)),
      wordpress: connection && { url: connection.url, autoPublish: connection.autoPublish },
      isCut,
    };
  },
});
