import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { load, requireActor } from '@/lib/auth/session';
import { getWorkspace } from '@/lib/workspaces/get-workspace';

export const metadata: Metadata = { title: 'Workspace' };

export default async function WorkspacePage(): Promise<ReactNode> {
  const [{ role }, { name }] = await Promise.all([requireActor(), load(getWorkspace, {})]);
  return (
    <PageBody narrow>
      <PageHeader title={name} description={`Your role here: ${role}.`} />
    </PageBody>
  );
}
