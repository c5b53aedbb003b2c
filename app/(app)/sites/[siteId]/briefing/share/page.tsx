import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { NewShareLink, ShareLinkList } from '@/components/sharing/share-links';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Notice, PlanLimitNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { listShareLinks } from '@/lib/agency/sharing/share-links';
import { getSnapshot, listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Share' };

export default async function SharePage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, { snapshot: snapshotId }] = await Promise.all([params, searchParams]);
  const { data: links, refusal } = await load(listShareLinks, { siteId, limit: 1000 });
  const shown = snapshotId
    ? await load(getSnapshot, { siteId, snapshotId })
    : (await load(listSnapshots, { siteId, limit: 1 })).data[0];
  return (
    <PageBody narrow>
      <PageHeader
        title="Share the report"
        parent={
          <Link href={`/sites/${siteId}/briefing`} className="link">
            Briefing
          </Link>
        }
        description="Anyone with a link can read the figures, clusters and briefing, and download them as a PDF, without signing in."
        actions={
          <Can access="admin">
            <ButtonLink href="/workspace/branding">Branding</ButtonLink>
          </Can>
        }
      />
      {refusal ? (
        <PlanLimitNotice refusal={refusal} />
      ) : shown ? (
        <NewShareLink siteId={siteId} snapshot={{ id: shown.id, start: shown.start, end: shown.end }} />
      ) : (
        <Notice>There is nothing to share until the site has been analyzed.</Notice>
      )}
      {(!refusal || links.length > 0) && <ShareLinkList siteId={siteId} links={links} />}
    </PageBody>
  );
}
