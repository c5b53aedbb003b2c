import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AccountPicker } from '@/app/(app)/google/account-picker';
import { ChooseProperties } from '@/components/google/choose-properties';
import { PageBody } from '@/components/shell/page-body';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { getSources } from '@/lib/data/sync/sources/get-sources';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Google properties' };

export default async function SitePropertiesPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const { sources, jobId } = await load(getSources, { siteId });
  return (
    <PageBody narrow>
      <PageHeader
        title="Google properties"
        description="The newest days come first, so the dashboard is ready long before all 16 months are in."
        parent={
          <Link href={`/sites/${siteId}/data`} className="link">
            Data
          </Link>
        }
      />
      {jobId && (
        <Notice tone="good">This site is syncing. There is nothing to do here unless you want other properties.</Notice>
      )}
      <AccountPicker query={await searchParams} siteId={siteId} title="Choose properties">
        {(connectionId) => <ChooseProperties siteId={siteId} connectionId={connectionId} sources={sources} />}
      </AccountPicker>
    </PageBody>
  );
}
