import type { ReactNode } from 'react';
import { AccountsCard } from '@/components/google/accounts-card';
import { ConsentErrorNotice } from '@/components/google/consent-error-notice';
import { ServiceAccountCard } from '@/components/google/service-account-card';
import { Card } from '@/components/ui/card';
import { load } from '@/lib/accounts/sign-in/session';
import { pendingSetup } from '@/lib/services/google/oauth';
import { listConnections } from '@/lib/data/sync/connections/list-connections';

interface Props {
  query: Record<string, string | undefined>;
  siteId?: string;
  title: string;
  /** What to choose among the properties of the account in view. */
  children: (connectionId: string) => ReactNode;
}

export async function AccountPicker({ query, siteId, title, children }: Props): Promise<ReactNode> {
  const { data: connections } = await load(listConnections, { limit: 1000 });
  const chosen = connections.find(({ id }) => id === query.connection) ?? connections[0];
  return (
    <>
      <ConsentErrorNotice error={query.error} />
      {chosen && (
        <Card key={chosen.id + chosen.consentedAt} title={title} description={`From ${chosen.email}`}>
          {children(chosen.id)}
        </Card>
      )}
      <AccountsCard connections={connections} chosenId={chosen?.id} siteId={siteId} setup={pendingSetup()} />
      <ServiceAccountCard hasOne={connections.some(({ method }) => method === 'serviceAccount')} />
    </>
  );
}
