import type { ReactNode } from 'react';
import { AutoConfigure } from '@/components/analysis/auto-configure';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { runningJobId } from './load-view';

/** The step from data to a dashboard. Absent until there is data. */
export async function AnalysisCard({ siteId }: { siteId: string }): Promise<ReactNode> {
  if (!(await viewerCan('write'))) return null;
  const [status, clusters, jobId] = await Promise.all([
    load(getDataStatus, { siteId }),
    load(listClusters, { siteId }),
    runningJobId(siteId, 'analysis'),
  ]);
  if (status.datasets.length === 0) return null;
  return (
    <AutoConfigure
      siteId={siteId}
      hasClusters={clusters.data.length > 0}
      hasPageData={status.hasPageData}
      runningJobId={jobId}
    />
  );
}
