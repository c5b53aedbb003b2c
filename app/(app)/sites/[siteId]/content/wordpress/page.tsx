import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CalendarLink } from '@/components/articles/calendar-link';
import { WordPressSettings } from '@/components/articles/wordpress-settings';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { getSite } from '@/lib/accounts/sites/get-site';
import { getWordPress } from '@/lib/content/articles/wordpress/manage-connection';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'WordPress' };

export default async function WordPressPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const [site, { connection }] = await Promise.all([load(getSite, { siteId }), load(getWordPress, { siteId })]);
  return (
    <PageBody narrow>
      <PageHeader
        title="WordPress"
        parent={<CalendarLink siteId={siteId} />}
        description="Articles go over as drafts, and are published on their date once a person has approved them."
      />
      <WordPressSettings siteId={siteId} siteUrl={site.url} connection={connection} />
    </PageBody>
  );
}
