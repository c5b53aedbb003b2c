import { Search } from 'lucide-react';
import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FindPageForm } from '@/components/page-profile/find-page-form';
import { OutOfSearchNotice, PageReferences, PageStanding } from '@/components/page-profile/page-profile';
import { singleValues } from '@/components/report/address';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { getSite } from '@/lib/accounts/sites/get-site';
import { getPageProfile } from '@/lib/advice/page/get-page-profile';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Page' };

/** A page by its address. One with figures has a screen by its id, and this leads there. */
export default async function FindPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, given] = await Promise.all([params, searchParams]);
  const { page } = singleValues(given);
  const site = await load(getSite, { siteId });
  const profile = page ? await tryLoad(getPageProfile, { siteId, page }) : null;
  const parent = (
    <Link href={`/sites/${siteId}/pages`} className="link">
      ← All pages
    </Link>
  );
  if (!profile || profile instanceof Error) {
    return (
      <PageBody>
        <PageHeader title="Look up a page" parent={parent} />
        <Card>
          <EmptyState
            icon={<Search />}
            title={profile ? 'That is no page of this site' : 'Which page?'}
            actions={<FindPageForm siteId={siteId} />}
          >
            Give an address of {site.url}, or a path such as /pricing. The page need not have had any traffic.
          </EmptyState>
        </Card>
      </PageBody>
    );
  }
  if (profile.pageId) redirect(`/sites/${siteId}/pages/${profile.pageId}`);
  return (
    <PageBody>
      <PageHeader
        title={profile.label}
        parent={parent}
        description="No stored figures name this page, so it has no traffic or queries to show."
      />
      <OutOfSearchNotice profile={profile} />
      <PageStanding site={site} profile={profile} />
      <PageReferences site={site} profile={profile} />
    </PageBody>
  );
}
