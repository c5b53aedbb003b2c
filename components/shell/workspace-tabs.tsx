'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useAllowed } from '@/components/client/viewer';
import { viewAt, workspaceViews } from './destinations';
import { TabBar } from './tab-bar';

export function WorkspaceTabs({ hasBilling }: { hasBilling: boolean }): ReactNode {
  const [views, allowed] = [workspaceViews(hasBilling), useAllowed()];
  const current = viewAt(views, usePathname());
  const tabs = allowed(views).map((view) => ({ label: view.label, href: view.path, isCurrent: view === current }));
  return <TabBar label="Workspace" level="view" tabs={tabs} />;
}
