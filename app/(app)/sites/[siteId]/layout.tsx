import type { ReactNode } from 'react';
import { PausedBanner } from '@/components/billing/paused-banner';
import { Can } from '@/components/client/viewer';
import { SyncBanner } from '@/components/google/sync-banner';
import { DataThrough } from '@/components/shell/data-through';
import { SiteTabs } from '@/components/shell/site-tabs';
import { Link } from '@/components/ui/link';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { getSitePause } from '@/lib/accounts/billing/paused-sites';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { getSite } from '@/lib/accounts/sites/get-site';
import { getSources } from '@/lib/data/sync/sources/get-sources';
import type { SitePageProps } from './page-props';

export default async function SiteLayout({
  params,
  children,
}: Pick<SitePageProps, 'params'> & { children: ReactNode }): Promise<ReactNode> {
  const site = await load(getSite, await params);
  const { sources } = await load(getDataStatus, { siteId: site.id });
  return (
    <>
      <SiteTabs siteId={site.id}>
        <DataThrough siteId={site.id} sources={sources} />
      </SiteTabs>
      {site.isSample && (
        <aside aria-label="Sample site" className="border-b bg-caution/15 px-4 py-1.5 text-center text-[13px]">
          <strong className="font-semibold">Sample site.</strong> This shop and all its figures are generated.{' '}
          <Can>
            <Link href="/sites/new" className="underline underline-offset-2 print:hidden">
              Add your own site
            </Link>
          </Can>
        </aside>
      )}
      {(await viewerCan('team')) && (
        <>
          <SyncBanner siteId={site.id} status={await load(getSources, { siteId: site.id })} />
          <PausedBanner refusal={await load(getSitePause, { siteId: site.id })} />
        </>
      )}
      {children}
    </>
  );
}
