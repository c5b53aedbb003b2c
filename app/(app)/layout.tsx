import type { ReactNode } from 'react';
import { ViewerProvider } from '@/components/client/viewer';
import { TopBar } from '@/components/shell/top-bar';
import { load, requireActor } from '@/lib/auth/session';
import { permissionsOf } from '@/lib/core/actor';
import { listSites } from '@/lib/sites/get-site';
import { endSession } from '../sign-in/actions';

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [actor, sites] = await Promise.all([requireActor(), load(listSites, {})]);
  return (
    <ViewerProvider can={permissionsOf(actor)}>
      <a
        href="#content"
        className="sr-only z-30 rounded bg-surface focus:not-sr-only focus:absolute focus:m-2 focus:p-2"
      >
        Skip to content
      </a>
      <header className="border-b bg-surface print:hidden">
        <TopBar
          sites={sites.data.map(({ id, name, isSample }) => ({ id, name, isSample }))}
          email={actor.email}
          signOut={endSession}
        />
      </header>
      {children}
    </ViewerProvider>
  );
}
