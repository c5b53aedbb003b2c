import { ChevronLeft, ChevronRight, PenLine } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EntryList } from '@/components/articles/entry-list';
import { MonthGrid } from '@/components/articles/month-grid';
import { ContentFrame } from '@/components/content/content-frame';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { MONTH_NAMES } from '@/lib/analysis/format';
import { addDays } from '@/lib/analysis/periods';
import { getContentCalendar, type ContentCalendar } from '@/lib/content/articles/get-calendar';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Content calendar' };

function Month({ siteId, calendar }: { siteId: string; calendar: ContentCalendar }): ReactNode {
  const base = `/sites/${siteId}/content`;
  const { start, end, articles, overdue, unscheduled } = calendar;
  const monthOf = (date: string): string => `${base}/calendar?month=${date.slice(0, 7)}`;
  const lists = [
    { title: 'Overdue', description: 'Their date has passed, and they are not published.', entries: overdue },
    { title: 'No date yet', description: 'Open one to give it a date.', entries: unscheduled },
  ].filter(({ entries }) => entries.length > 0);
  const turning = (
    <>
      <ButtonLink href={monthOf(addDays(start, -1))} aria-label="Previous month">
        <ChevronLeft aria-hidden />
      </ButtonLink>
      <ButtonLink href={`${base}/calendar`}>Today</ButtonLink>
      <ButtonLink href={monthOf(addDays(end, 1))} aria-label="Next month">
        <ChevronRight aria-hidden />
      </ButtonLink>
    </>
  );
  return (
    <>
      {articles.length + lists.length === 0 && (
        <Notice>
          Nothing is planned for this month. Start an article from a topic of your own, or from your{' '}
          <Link href={`/sites/${siteId}/keywords/gaps`} className="link">
            keyword gaps
          </Link>
          .
        </Notice>
      )}
      {calendar.isCut && <Notice tone="warn">Each list shows its first 500 articles.</Notice>}
      <Card title={`${MONTH_NAMES[Number(start.slice(5, 7)) - 1]} ${start.slice(0, 4)}`} actions={turning} flush>
        <MonthGrid base={base} calendar={calendar} />
        <div className="md:hidden">
          <EntryList base={base} entries={articles} hasAnchors />
        </div>
      </Card>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        {lists.map(({ entries, ...heading }) => (
          <Card key={heading.title} {...heading} flush>
            <EntryList base={base} entries={entries} />
          </Card>
        ))}
      </div>
    </>
  );
}

export default async function CalendarPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const calendar = await tryLoad(getContentCalendar, { siteId, month: (await searchParams).month });
  const isWrong = calendar instanceof Error;
  const actions = (
    <>
      <ButtonLink href={`/sites/${siteId}/content/wordpress`}>
        {isWrong || calendar.wordpress ? 'WordPress' : 'Connect WordPress'}
      </ButtonLink>
      <ButtonLink href={`/sites/${siteId}/content/articles/new`} variant="primary">
        <PenLine aria-hidden />
        New article
      </ButtonLink>
    </>
  );
  return (
    <ContentFrame section="/calendar" description="Plan, draft and publish articles." actions={actions}>
      {isWrong ? <ErrorNotice message={calendar.message} /> : <Month siteId={siteId} calendar={calendar} />}
    </ContentFrame>
  );
}
