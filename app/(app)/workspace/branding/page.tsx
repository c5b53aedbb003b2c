import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { BrandingForm } from '@/components/sharing/branding-form';
import { PageBody } from '@/components/shell/page-body';
import { Notice, PlanLimitNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { getBranding } from '@/lib/accounts/branding/branding';

export const metadata: Metadata = { title: 'Branding' };

export default async function BrandingPage(): Promise<ReactNode> {
  const branding = await load(getBranding, {});
  return (
    <PageBody narrow>
      <PageHeader
        title="Branding"
        description="Your name, logo and color on shared reports, PDFs and emailed briefings."
      />
      {branding.refusal ? (
        <PlanLimitNotice refusal={branding.refusal} />
      ) : (
        <Can access="admin" otherwise={<Notice>Only an admin or owner can change the branding.</Notice>}>
          <BrandingForm branding={branding} />
        </Can>
      )}
    </PageBody>
  );
}
