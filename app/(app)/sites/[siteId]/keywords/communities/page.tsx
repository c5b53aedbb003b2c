import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CommunityCard } from '@/components/keywords/community-card';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { load } from '@/lib/accounts/sign-in/session';
import { getSite } from '@/lib/accounts/sites/get-site';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { sliceList } from '@/lib/platform/list';
import { pagePatterns } from '@/lib/keywords/page-patterns';
import type { SitePageProps } from '../../page-props';
import { KeywordScreen, type KeywordView } from '../keyword-screen';

export const metadata: Metadata = { title: 'Page communities' };

async function Communities({ siteId, run, home, address }: KeywordView): Promise<ReactNode> {
  if (run.communities.length === 0) {
    return (
      <Card>
        <EmptyState title="No pages share queries">
          Communities need data that links queries to pages: a Google connection, or a position export from a keyword
          tool.
        </EmptyState>
      </Card>
    );
  }
  const { host } = await load(getSite, { siteId });
  const clusters = new Set((await load(listClusters, { siteId })).data.map(({ patterns }) => patterns.join()));
  const { data, nextCursor } = sliceList(run.communities, { cursor: address.query.cursor, limit: ROWS_PER_PAGE });
  return (
    <>
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2 xl:grid-cols-3">
        {data.map((community) => (
          <CommunityCard
            key={community.id}
            runPath={`${home.path}/runs/${run.id}`}
            community={community}
            isCluster={clusters.has(pagePatterns(community.urls, host).join())}
          />
        ))}
      </div>
      <Pager address={address} nextCursor={nextCursor} />
    </>
  );
}

export default function CommunitiesPage(props: SitePageProps): ReactNode {
  return (
    <KeywordScreen {...props} section="/communities">
      {(view) => <Communities {...view} />}
    </KeywordScreen>
  );
}
