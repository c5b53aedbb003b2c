import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ConflictCard } from '@/components/keywords/conflict-card';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorNotice } from '@/components/ui/notice';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listKeywordGroups } from '@/lib/keywords/list-groups';
import type { SitePageProps } from '../../page-props';
import { KeywordScreen, type KeywordView } from '../keyword-screen';

export const metadata: Metadata = { title: 'Keyword conflicts' };

async function Conflicts({ siteId, run, address }: KeywordView): Promise<ReactNode> {
  const groups = await tryLoad(listKeywordGroups, {
    siteId,
    runId: run.id,
    conflict: 'true',
    cursor: address.query.cursor,
    limit: ROWS_PER_PAGE,
  });
  if (groups instanceof Error) return <ErrorNotice message={groups.message} />;
  if (groups.data.length === 0) {
    return (
      <Card>
        <EmptyState title="No competing pages found">
          Conflicts show where the data links queries to pages, as a Google connection or a position export does, or
          where two pages have the same heading.
        </EmptyState>
      </Card>
    );
  }
  return (
    <>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
        {groups.data.map((group) => (
          <ConflictCard key={group.id} group={group} />
        ))}
      </div>
      <Pager address={address} nextCursor={groups.nextCursor} />
    </>
  );
}

export default function ConflictsPage(props: SitePageProps): ReactNode {
  return (
    <KeywordScreen {...props} section="/conflicts">
      {(view) => <Conflicts {...view} />}
    </KeywordScreen>
  );
}
