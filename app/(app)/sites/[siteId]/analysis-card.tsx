import type { ReactNode } from 'react';
import { AutoConfigure } from '@/components/analysis/auto-configure';
import { BrandTerms } from '@/components/sites/brand-terms';
import { Card } from '@/components/ui/card';
import { getSite } from '@/lib/accounts/sites/get-site';
import { getBrand } from '@/lib/traffic/diagnosis/get-brand';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { runningJobId } from './load-view';

async function BrandCard({ siteId }: { siteId: string }): Promise<ReactNode> {
  if ((await load(getSite, { siteId })).isBrandConfirmed) return null;
  const brand = await load(getBrand, { siteId });
  return (
    brand.hasQueries && (
      <Card
        title="Are these searches for your brand?"
        description="Brand searches are kept out of opportunities. Untick a term that is really a place or a trade."
      >
        <BrandTerms siteId={siteId} brand={brand} canAdd />
      </Card>
    )
  );
}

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
    <>
      {clusters.data.length === 0 && <BrandCard siteId={siteId} />}
      <AutoConfigure
        siteId={siteId}
        hasClusters={clusters.data.length > 0}
        hasPageData={status.hasPageData}
        runningJobId={jobId}
      />
    </>
  );
}
