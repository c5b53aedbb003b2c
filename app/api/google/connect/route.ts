import { startConsent } from '@/lib/data/sync/connections/consent';
import { consentStep } from '../consent-step';

export const GET = consentStep(async (actor, { sessionToken, site, connection, once }) => {
  const url = await startConsent(actor, {
    sessionToken,
    siteId: site,
    connectionId: connection,
    pullOnce: once === '1',
  });
  return url ?? { error: 'not_configured' };
});
