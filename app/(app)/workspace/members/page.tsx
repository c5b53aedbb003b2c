import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { Invitations } from '@/components/teams/invitations';
import { MemberList } from '@/components/teams/member-list';
import { PageHeader } from '@/components/ui/page-header';
import { plural } from '@/lib/analysis/format';
import { load, requireActor, viewerCan } from '@/lib/accounts/sign-in/session';
import { listInvitations } from '@/lib/accounts/members/invitations';
import { listMembers } from '@/lib/accounts/members/list-members';
import { listSites } from '@/lib/accounts/sites/get-site';
import { getWorkspace } from '@/lib/accounts/workspaces/get-workspace';

export const metadata: Metadata = { title: 'Members' };

const all = { limit: 1000 };

export default async function MembersPage(): Promise<ReactNode> {
  const [{ userId }, { limits }, members, { data }, invitations] = await Promise.all([
    requireActor(),
    load(getWorkspace, {}),
    load(listMembers, all),
    load(listSites, all),
    (await viewerCan('admin')) ? load(listInvitations, all) : null,
  ]);
  const sites = data.map(({ id, name }) => ({ id, name }));
  const allowance =
    limits.members && `Your plan allows ${plural(limits.members, 'member')}, open invitations included.`;
  return (
    <PageBody narrow>
      <PageHeader title="Members" description={allowance ?? 'Your team, and the clients who read their own sites.'} />
      {invitations && <Invitations invitations={invitations.data} sites={sites} />}
      <MemberList members={members.data} sites={sites} viewerId={userId} />
    </PageBody>
  );
}
