import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { GoogleCard } from '@/components/google/google-card';
import { OutcomesCard } from '@/components/google/outcomes-card';
import { ImportHistory } from '@/components/imports/import-history';
import { PathOnlyNotice } from '@/components/imports/path-only-notice';
import { SurfaceCard } from '@/components/imports/surface-card';
import { UploadCard } from '@/components/imports/upload-card';
import { PageBody } from '@/components/shell/page-body';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { knownCurrencies } from '@/lib/analysis/currencies';
import { listImports } from '@/lib/data/imports/list-imports';
import { getSite } from '@/lib/accounts/sites/get-site';
import { getSources } from '@/lib/data/sync/sources/get-sources';
import { AnalysisCard } from '../analysis-card';
import type { SitePageProps } from '../page-props';
import { WatchOffer } from '../watch-cards';

export const metadata: Metadata = { title: 'Data' };

export default async function DataPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  // Pending first: an import that finishes between the two is then in both lists, never in neither.
  const [pending] = (await load(listImports, { siteId, status: 'pending', limit: 1 })).data;
  const [site, imports] = await Promise.all([load(getSite, { siteId }), load(listImports, { siteId, limit: 1000 })]);
  const importIds = imports.data.map(({ id }) => id);
  const [sources, { surfaces }] = await Promise.all([load(getSources, { siteId }), load(getDataStatus, { siteId })]);
  const isSyncing = sources.sources.some(({ kind, connection }) => kind === 'ga4' && connection);
  const hasVisits = isSyncing || site.countedEvents.length > 0 || surfaces.some(({ searchType }) => !searchType);
  return (
    <PageBody>
      <PageHeader title="Data" description={`Where the figures for ${site.host} come from.`} />
      {site.isSample && <Notice>The sample site holds generated data only. Add your own site to import files.</Notice>}
      {!site.isSample && <UploadCard siteId={siteId} pendingJobId={pending?.jobId ?? null} importIds={importIds} />}
      {!site.isSample && <AnalysisCard siteId={siteId} />}
      {!site.isSample && <GoogleCard siteId={siteId} status={sources} />}
      {!site.isSample && hasVisits && (
        <OutcomesCard site={site} isSyncing={isSyncing} currencies={isSyncing ? [] : knownCurrencies()} />
      )}
      {!site.isSample && <WatchOffer siteId={siteId} />}
      <SurfaceCard surfaces={surfaces} />
      <PathOnlyNotice imports={imports.data} />
      <ImportHistory siteId={siteId} imports={imports.data} />
    </PageBody>
  );
}
