import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RunHistory } from '@/components/keywords/run-history';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listKeywordRuns } from '@/lib/keywords/get-run';
import type { SitePageProps } from '../../page-props';
import { KeywordFrame, type KeywordView } from '../keyword-screen';
import { NewRun } from '../new-run';

export const metadata: Metadata = { title: 'Keyword runs' };

async function PastRuns({ siteId, home, address }: KeywordView<unknown>): Promise<ReactNode> {
  const runs = await tryLoad(listKeywordRuns, { siteId, cursor: address.query.cursor, limit: ROWS_PER_PAGE });
  if (runs instanceof Error) return <ErrorNotice message={runs.message} />;
  return (
    <Card title="Past runs" flush>
      <RunHistory runs={runs.data} path={home.path} />
      <Pager address={address} nextCursor={runs.nextCursor} />
    </Card>
  );
}

export default function RunsPage(props: SitePageProps): ReactNode {
  return (
    <KeywordFrame {...props} section="/runs">
      {(view) => (
        <>
          <NewRun siteId={view.siteId} options={view.run?.options} />
          {view.run && <PastRuns {...view} />}
        </>
      )}
    </KeywordFrame>
  );
}
