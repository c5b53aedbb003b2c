'use client';

import {
  Bot,
  ChevronsUpDown,
  CreditCard,
  KeyRound,
  LayoutGrid,
  LogOut,
  Plug,
  Plus,
  Settings,
  UserRound,
} from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Logo } from '@/components/ui/logo';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { PaletteButton } from './palette-button';
import { WorkspaceMenu, type WorkspaceMenuProps } from './workspace-menu';

interface Props {
  sites: { id: string; name: string; isSample: boolean }[];
  workspaceMenu: WorkspaceMenuProps;
  hasBilling: boolean;
  signOut: () => Promise<void>;
}

function Crumb({ isLeftOutOnPhones, children }: { isLeftOutOnPhones: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={`flex min-w-0 items-center gap-2 ${isLeftOutOnPhones ? 'max-sm:hidden' : ''}`}>
      <span aria-hidden className="pl-1 text-edge">
        /
      </span>
      {children}
    </div>
  );
}

export function TopBar({ sites, workspaceMenu, hasBilling, signOut }: Props): ReactNode {
  const { email } = workspaceMenu.account;
  const { siteId } = useParams<{ siteId?: string }>();
  const current = sites.find((site) => site.id === siteId);
  return (
    <div className="mx-auto flex h-12 max-w-7xl items-center gap-2 px-4 sm:px-6">
      <Link href="/" className="flex shrink-0">
        <Logo />
      </Link>
      <Crumb isLeftOutOnPhones={Boolean(current)}>
        <WorkspaceMenu {...workspaceMenu} />
      </Crumb>
      {sites.length > 0 && (
        <Crumb isLeftOutOnPhones={!current}>
          <Menu
            labelClass="flex h-8 items-center gap-1.5 rounded-md px-2 font-medium hover:bg-sunken"
            panelClass="-left-16 w-64 sm:left-0"
            label={
              <>
                <span className="max-w-56 truncate">{current?.name ?? 'Portfolio'}</span>
                <ChevronsUpDown className="size-3.5 shrink-0 text-muted" aria-hidden />
              </>
            }
          >
            {sites.map((site) => (
              <Link key={site.id} href={`/sites/${site.id}`} aria-current={site === current} className={menuItemClass}>
                <span className="truncate">{site.name}</span>
                {site.isSample && <Badge tone="warn">Sample</Badge>}
              </Link>
            ))}
            <hr className="my-1" />
            <Link href="/" className={menuItemClass}>
              <LayoutGrid className="size-4 text-muted" aria-hidden /> Portfolio
            </Link>
            <Can>
              <Link href="/sites/new" className={menuItemClass}>
                <Plus className="size-4 text-muted" aria-hidden /> Add a site
              </Link>
            </Can>
          </Menu>
        </Crumb>
      )}
      <div className="ml-auto flex shrink-0 items-center gap-2 sm:gap-3">
        <PaletteButton sites={sites} siteId={current?.id} hasBilling={hasBilling} />
        <Menu
          labelClass="grid size-7 place-items-center rounded-full bg-sunken text-xs font-semibold uppercase hover:bg-line"
          panelClass="right-0 w-60"
          label={
            <>
              <span aria-hidden>{email[0]}</span>
              <span className="sr-only">Account</span>
            </>
          }
        >
          <p className="truncate px-2 py-1.5 text-xs text-muted">{email}</p>
          <Link href="/account" className={menuItemClass}>
            <UserRound className="size-4 text-muted" aria-hidden /> Your account
          </Link>
          <Link href="/workspace" className={menuItemClass}>
            <Settings className="size-4 text-muted" aria-hidden /> Workspace settings
          </Link>
          <Link href="/mcp-setup" className={menuItemClass}>
            <Bot className="size-4 text-muted" aria-hidden /> Connect an assistant
          </Link>
          <Can access="team">
            <Link href="/google" className={menuItemClass}>
              <Plug className="size-4 text-muted" aria-hidden /> Google accounts
            </Link>
            <Link href="/workspace/keys" className={menuItemClass}>
              <KeyRound className="size-4 text-muted" aria-hidden /> API keys
            </Link>
            {hasBilling && (
              <Link href="/workspace/billing" className={menuItemClass}>
                <CreditCard className="size-4 text-muted" aria-hidden /> Plan and billing
              </Link>
            )}
          </Can>
          <form action={signOut}>
            <button className={menuItemClass}>
              <LogOut className="size-4 text-muted" aria-hidden /> Sign out
            </button>
          </form>
        </Menu>
      </div>
    </div>
  );
}
