import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ListControls, NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { PageBody } from '@/components/shell/page-body';
import { AuditList } from '@/components/teams/audit-list';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { getSite } from '@/lib/accounts/sites/get-site';
import { listAuditEvents } from '@/lib/accounts/workspaces/audit-log';
import { BadAddress } from '../../sites/[siteId]/load-view';
import type { SitePageProps } from '../../sites/[siteId]/page-props';

export const metadata: Metadata = { title: 'Audit log' };

export default async function AuditPage({ searchParams }: Pick<SitePageProps, 'searchParams'>): Promise<ReactNode> {
  const { search, siteId, cursor } = await searchParams;
  const address = { path: '/workspace/audit', query: { search, siteId, cursor } };
  const events = await tryLoad(listAuditEvents, { ...address.query, limit: ROWS_PER_PAGE });
  if (events instanceof Error) return <BadAddress message={events.message} path={address.path} />;
  const site = siteId ? await load(getSite, { siteId }) : null;
  const actions = (
    <>
      {site && <ButtonLink href={address.path}>All sites</ButtonLink>}
      <ListControls address={address} noun="changes" hasChange={false} />
    </>
  );
  return (
    <PageBody narrow>
      <PageHeader title="Audit log" description="Who changed what, on these pages, through the API or through MCP." />
      <Card title={site ? `Changes to ${site.name}` : 'Changes'} actions={actions} flush>
        <AuditList events={events.data} />
        {events.data.length === 0 && <NoRows>{search ? 'No change matches.' : 'Nothing has been changed yet.'}</NoRows>}
        <Pager address={address} nextCursor={events.nextCursor} />
      </Card>
    </PageBody>
  );
}
