import { Unplug } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SetupGuide } from '@/components/mcp-setup/setup-guide';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Logo } from '@/components/ui/logo';
import { PageHeader } from '@/components/ui/page-header';
import { signInPath } from '@/lib/accounts/sign-in/page-path';
import { signedInActor } from '@/lib/accounts/sign-in/session';
import { mcpUrl } from '@/lib/platform/settings';
import { toolsets } from '@/lib/mcp/registry';
import { looksPublic } from '@/lib/accounts/oauth/public-address';
import { allSites } from '@/lib/accounts/sites/sites-named';

export const metadata: Metadata = { title: 'Connect an assistant' };

const offeredToolsets = toolsets
  .filter(({ tools }) => tools.length > 0)
  .map(({ name, summary, isDefault }) => ({ name, summary, isDefault }));

export default async function SetupPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}): Promise<ReactNode> {
  const [query, user, endpoint] = [await searchParams, await signedInActor(), mcpUrl()];
  const sites = user && (await allSites(user)).map(({ id, name }) => ({ id, name }));
  return (
    <>
      <header className="border-b bg-surface">
        <div className="mx-auto flex h-12 max-w-3xl items-center justify-between px-4 sm:px-6">
          <Link href="/" className="flex">
            <Logo />
          </Link>
          <ButtonLink href={user ? '/workspace/apps' : signInPath('/mcp-setup')} variant="quiet">
            {user ? 'Connected apps' : 'Sign in'}
          </ButtonLink>
        </div>
      </header>
      <PageBody narrow>
        <PageHeader
          title="Connect an assistant"
          description="Give Claude, ChatGPT or your editor one address, approve it, and ask “Why did my traffic drop last Tuesday?”"
        />
        {endpoint ? (
          <SetupGuide
            endpoint={endpoint}
            isPublic={looksPublic(endpoint)}
            toolsets={offeredToolsets}
            sites={sites}
            asked={{ site: [query.site].flat()[0] ?? '', toolsets: String(query.toolsets ?? '') }}
          />
        ) : (
          <Card>
            <EmptyState icon={<Unplug aria-hidden />} title="MCP is switched off on this server">
              No assistant can connect. Whoever runs this Pagetide can switch it on by removing{' '}
              <code>PAGETIDE_MCP_PATH=off</code> from its settings.
            </EmptyState>
          </Card>
        )}
      </PageBody>
    </>
  );
}
