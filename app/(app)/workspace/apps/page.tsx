import { Blocks } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ConnectedAppRow } from '@/components/oauth/connected-app-row';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { listConnectedApps } from '@/lib/accounts/oauth/connected-apps';

export const metadata: Metadata = { title: 'Connected apps' };

export default async function ConnectedAppsPage(): Promise<ReactNode> {
  const { data: apps } = await load(listConnectedApps, { limit: 1000 });
  const whose = (await viewerCan('admin-read')) ? 'anyone in this workspace has' : 'you have';
  const connect = (
    <ButtonLink href="/mcp-setup" variant="primary">
      Connect an assistant
    </ButtonLink>
  );
  return (
    <PageBody narrow>
      <PageHeader
        title="Connected apps"
        description={`Assistants that ${whose} approved. Disconnecting one takes effect at once.`}
        actions={apps.length > 0 && connect}
      />
      <Card flush>
        {apps.length > 0 ? (
          <ul className="divide-y">
            {apps.map((app) => (
              <ConnectedAppRow key={app.id} app={app} />
            ))}
          </ul>
        ) : (
          <EmptyState icon={<Blocks aria-hidden />} title="No apps are connected" actions={connect}>
            Connect Claude, ChatGPT or your editor, and ask it why your traffic changed.
          </EmptyState>
        )}
      </Card>
    </PageBody>
  );
}
