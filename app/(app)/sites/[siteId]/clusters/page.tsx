import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ClusterList } from '@/components/clusters/cluster-list';
import { CopyClusters } from '@/components/clusters/copy-clusters';
import { MovedPages } from '@/components/moves/moved-pages';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { listMoves } from '@/lib/traffic/moves/list-moves';
import { getSite, listSites } from '@/lib/accounts/sites/get-site';
import { getWorkspace } from '@/lib/accounts/workspaces/get-workspace';
import { listQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { AnalysisCard } from '../analysis-card';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Clusters' };

const MOVES_SHOWN = 10;

export default async function ClustersPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const [site, clusters, queryClusters, workspace, sites, moves] = await Promise.all([
    load(getSite, { siteId }),
    load(listClusters, { siteId }),
    load(listQueryClusters, { siteId }),
    (await viewerCan('team')) ? load(getWorkspace, {}) : null,
    load(listSites, {}),
    load(listMoves, { siteId, limit: MOVES_SHOWN }),
  ]);
  const limit = site.isSample || !workspace ? null : workspace.limits.clustersPerSite;
  return (
    <PageBody>
      <PageHeader
        title="Clusters"
        description="Named groups of pages or of search queries, defined by patterns. A page or query may be in several. Past snapshots keep their clusters as they were."
      />
      <ClusterList kind="pages" siteId={siteId} clusters={clusters.data} limit={limit} />
      <AnalysisCard siteId={siteId} />
      <ClusterList kind="queries" siteId={siteId} clusters={queryClusters.data} limit={limit} />
      <MovedPages siteId={siteId} moves={moves} />
      <Can>
        <CopyClusters
          siteId={siteId}
          others={sites.data.flatMap(({ id, name }) => (id === site.id ? [] : { id, name }))}
        />
      </Can>
    </PageBody>
  );
}
