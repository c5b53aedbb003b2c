import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ApiKeys } from '@/components/keys/api-keys';
import { PageBody } from '@/components/shell/page-body';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/lib/accounts/sign-in/session';
import { publicUrl } from '@/lib/platform/settings';
import { listApiKeys } from '@/lib/accounts/workspaces/api-keys';

export const metadata: Metadata = { title: 'API keys' };

export default async function KeysPage(): Promise<ReactNode> {
  const keys = await load(listApiKeys, { limit: 1000 });
  return (
    <PageBody narrow>
      <PageHeader
        title="API keys"
        description={
          <>
            Send a key as <code>Authorization: Bearer KEY</code> to <code>{publicUrl()}/api/v1</code>. The{' '}
            <Link href="/docs/api" className="link">
              API reference
            </Link>{' '}
            lists every route.
          </>
        }
      />
      <ApiKeys keys={keys.data} />
    </PageBody>
  );
}
