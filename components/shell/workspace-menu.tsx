'use client';

import { ChevronsUpDown, MailOpen, Plus, Settings, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { roleTexts } from '@/components/teams/roles';
import { startAfresh, type AccountAction } from '@/components/teams/start-afresh';
import { Link } from '@/components/ui/link';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { ErrorNotice } from '@/components/ui/notice';
import type { AccountView } from '@/lib/accounts/users/get-account';

export interface WorkspaceMenuProps {
  account: AccountView;
  workspaceId: string;
  open: AccountAction<[workspaceId: string]>;
}

const iconClass = 'size-4 shrink-0 text-muted';

export function WorkspaceMenu({ account, workspaceId, open }: WorkspaceMenuProps): ReactNode {
  const { workspaces, invitations, mayCreateWorkspace } = account;
  const { run, busy, error } = useAction();
  return (
    <Menu
      labelClass="flex h-8 items-center gap-1.5 rounded-md px-2 font-medium hover:bg-sunken"
      panelClass="-left-16 w-72 sm:left-0"
      label={
        <>
          <span className="sr-only">Workspace:</span>
          <span className="max-w-48 truncate">{workspaces.find(({ id }) => id === workspaceId)?.name}</span>
          {invitations.length > 0 && (
            <span role="img" aria-label="You have an invitation" className="size-1.5 shrink-0 rounded-full bg-accent" />
          )}
          <ChevronsUpDown className="size-3.5 shrink-0 text-muted" aria-hidden />
        </>
      }
    >
      {workspaces.map(({ id, name, role }) => (
        <button
          key={id}
          aria-current={id === workspaceId}
          disabled={busy}
          onClick={() => run(() => startAfresh(open(id)))}
          className={menuItemClass}
        >
          <span className="truncate">{name}</span>
          <span className="ml-auto text-xs font-normal text-muted">{roleTexts[role].label}</span>
        </button>
      ))}
      {invitations.map(({ id, workspace }) => (
        <Link key={id} href="/account" className={menuItemClass}>
          <MailOpen className="size-4 shrink-0 text-accent" aria-hidden />
          <span className="truncate">Invited to {workspace}</span>
        </Link>
      ))}
      <ErrorNotice message={error} />
      <hr className="my-1" />
      <Link href="/workspace" className={menuItemClass}>
        <Settings className={iconClass} aria-hidden /> Workspace settings
      </Link>
      <Can access="team">
        <Link href="/workspace/members" className={menuItemClass}>
          <Users className={iconClass} aria-hidden /> Members
        </Link>
      </Can>
      {mayCreateWorkspace && (
        <Link href="/account#new" className={menuItemClass}>
          <Plus className={iconClass} aria-hidden /> New workspace
        </Link>
      )}
    </Menu>
  );
}
