import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { NewSiteForm } from '@/components/sites/new-site-form';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { load, requireAccess } from '@/lib/accounts/sign-in/session';
import { getLimitsReached } from '@/lib/accounts/billing/limits-reached';

export const metadata: Metadata = { title: 'Add a site' };

export default async function NewSitePage(): Promise<ReactNode> {
  await requireAccess('write');
  return (
    <PageBody narrow>
      <PageHeader title="Add a site" description="Next you bring in its Search Console and GA4 data." />
      <Card>
        <NewSiteForm limitReached={(await load(getLimitsReached, {})).sites} />
      </Card>
    </PageBody>
  );
}
