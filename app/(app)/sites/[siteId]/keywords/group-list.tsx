import type { ReactNode } from 'react';
import { GroupTable } from '@/components/keywords/group-table';
import { ListControls, NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listKeywordGroups, type GroupFilter } from '@/lib/keywords/list-groups';
import type { KeywordView } from './keyword-screen';

const KEYWORDS_SHOWN = 100;

interface Props {
  view: KeywordView;
  filter: GroupFilter;
  title: string;
  description: string;
  /** What to say when there are none. */
  empty: string;
}

export async function GroupList({
  view: { siteId, run, address },
  filter,
  title,
  description,
  empty,
}: Props): Promise<ReactNode> {
  const { search, cursor } = address.query;
  const groups = await tryLoad(listKeywordGroups, {
    siteId,
    runId: run.id,
    ...filter,
    search,
    cursor,
    limit: ROWS_PER_PAGE,
  });
  if (groups instanceof Error) return <ErrorNotice message={groups.message} />;
  const shown = groups.data.map((group) => ({ ...group, keywords: group.keywords.slice(0, KEYWORDS_SHOWN) }));
  return (
    <Card
      title={title}
      description={description}
      flush
      actions={<ListControls address={address} noun="keywords" hasChange={false} />}
    >
      {shown.length > 0 ? (
        <GroupTable groups={shown} isGaps={filter.mapping === 'gap'} />
      ) : (
        <NoRows>{search ? 'No keyword here matches that search.' : empty}</NoRows>
      )}
      <Pager address={address} nextCursor={groups.nextCursor} />
    </Card>
  );
}
