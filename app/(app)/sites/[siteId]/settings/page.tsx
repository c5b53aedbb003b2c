import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { PageBody } from '@/components/shell/page-body';
import { AddressCards } from '@/components/sites/address-cards';
import { DeleteSite } from '@/components/sites/delete-site';
import { SettingsForm } from '@/components/sites/settings-form';
import { PageHeader } from '@/components/ui/page-header';
import { load, requireAccess } from '@/lib/accounts/sign-in/session';
import { countriesByName } from '@/lib/platform/country-input';
import { getBrand } from '@/lib/traffic/diagnosis/get-brand';
import { getSite } from '@/lib/accounts/sites/get-site';
import { listHostsAndParameters } from '@/lib/traffic/reports/list-hosts-and-parameters';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Settings' };

export default async function SettingsPage({ params }: SitePageProps): Promise<ReactNode> {
  await requireAccess('write');
  const site = await load(getSite, await params);
  const siteId = site.id;
  const [brand, addresses] = await Promise.all([load(getBrand, { siteId }), load(listHostsAndParameters, { siteId })]);
  return (
    <PageBody narrow>
      <PageHeader title="Settings" description="Changes take effect with the next analysis." />
      <SettingsForm site={site} brand={brand} countries={countriesByName()} />
      <AddressCards site={site} addresses={addresses} />
      <Can access="admin">
        <DeleteSite siteId={site.id} />
      </Can>
    </PageBody>
  );
}
