import type { ReactNode } from 'react';
import { PaymentBanner } from '@/components/billing/payment-banner';
import { ViewerProvider } from '@/components/client/viewer';
import { TopBar } from '@/components/shell/top-bar';
import { describeAccount } from '@/lib/accounts/users/get-account';
import { load, requireActor, requirePerson } from '@/lib/accounts/sign-in/session';
import { getSubscription } from '@/lib/accounts/billing/get-billing';
import { sellsPlans } from '@/lib/accounts/billing/plans';
import { can, permissionsOf } from '@/lib/platform/actor';
import { listSites } from '@/lib/accounts/sites/get-site';
import { keepOpen } from '@/lib/accounts/workspaces/open-workspace';
import { openWorkspace } from '../account/actions';
import { endSession } from '../sign-in/actions';

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [actor, account, sites] = await Promise.all([
    requireActor(),
    requirePerson().then(describeAccount),
    load(listSites, {}),
  ]);
  // A link may have led to a site of another workspace, and the pages after it must stay there.
  await keepOpen(actor);
  const subscription = can(actor, 'team') ? await load(getSubscription, {}) : null;
  return (
    <ViewerProvider can={permissionsOf(actor)}>
      <a
        href="#content"
        className="sr-only z-30 rounded bg-surface focus:not-sr-only focus:absolute focus:m-2 focus:p-2"
      >
        Skip to content
      </a>
      <header data-workspace={actor.workspaceId} className="border-b bg-surface print:hidden">
        <TopBar
          sites={sites.data.map(({ id, name, isSample }) => ({ id, name, isSample }))}
          workspaceMenu={{ account, workspaceId: actor.workspaceId, open: openWorkspace }}
          hasBilling={sellsPlans()}
          signOut={endSession}
        />
      </header>
      {subscription && <PaymentBanner subscription={subscription} />}
      {children}
    </ViewerProvider>
  );
}
