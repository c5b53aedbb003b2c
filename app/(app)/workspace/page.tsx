import { Download } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { PageBody } from '@/components/shell/page-body';
import { DeleteWorkspace } from '@/components/teams/delete-for-good';
import { roleTexts } from '@/components/teams/roles';
import { LeaveWorkspace, RenameWorkspace } from '@/components/teams/workspace-cards';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { getAccount } from '@/lib/accounts/users/get-account';
import { load, requireActor } from '@/lib/accounts/sign-in/session';

export const metadata: Metadata = { title: 'Workspace' };

export default async function WorkspacePage(): Promise<ReactNode> {
  const [{ workspaceId }, { workspaces }] = await Promise.all([requireActor(), load(getAccount, {})]);
  const { name, role } = workspaces.find(({ id }) => id === workspaceId)!;
  return (
    <PageBody narrow>
      <PageHeader title={name} description={`Your role: ${roleTexts[role].label}. ${roleTexts[role].meaning}`} />
      <Can access="admin">
        <RenameWorkspace name={name} />
        <Card
          title="Export everything"
          description="One zip with every site’s figures as CSV, and all else as JSON: clusters, snapshots, briefings, members and the audit log. It holds no keys or tokens."
        >
          <a href="/api/v1/workspace/export" download className={buttonClass()}>
            <Download aria-hidden /> Download the archive
          </a>
        </Card>
      </Can>
      <LeaveWorkspace />
      <Can access="owner">
        <DeleteWorkspace name={name} />
      </Can>
    </PageBody>
  );
}
