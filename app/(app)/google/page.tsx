import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ChooseSites } from '@/components/google/choose-sites';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { requireAccess } from '@/lib/accounts/sign-in/session';
import type { SitePageProps } from '../sites/[siteId]/page-props';
import { AccountPicker } from './account-picker';

export const metadata: Metadata = { title: 'Google' };

export default async function GooglePage({ searchParams }: Pick<SitePageProps, 'searchParams'>): Promise<ReactNode> {
  await requireAccess('team');
  return (
    <PageBody narrow>
      <PageHeader
        title="Add sites from Google"
        description="Each site gets 16 months of Search Console and GA4, newest days first, and then stays fresh by itself."
      />
      <AccountPicker query={await searchParams} title="Choose sites">
        {(connectionId) => <ChooseSites connectionId={connectionId} />}
      </AccountPicker>
    </PageBody>
  );
}
