import { addServiceAccount } from '@/lib/data/sync/connections/add-service-account';
import { disconnect } from '@/lib/data/sync/connections/disconnect';
import { listConnections } from '@/lib/data/sync/connections/list-connections';
import { addSites, newSites } from '@/lib/data/sync/sources/add-sites';
import { getSources } from '@/lib/data/sync/sources/get-sources';
import { listProperties } from '@/lib/data/sync/sources/list-properties';
import { removeSources } from '@/lib/data/sync/sources/remove-sources';
import { setSources } from '@/lib/data/sync/sources/set-sources';
import { startSync } from '@/lib/data/sync/start-sync';
import type { Route } from '../route';

export const googleRoutes: Route[] = [
  { method: 'GET', path: '/google/connections', verb: listConnections },
  { method: 'POST', path: '/google/service-accounts', verb: addServiceAccount, status: 201 },
  { method: 'DELETE', path: '/google/connections/{connectionId}', verb: disconnect },
  { method: 'GET', path: '/google/connections/{connectionId}/properties', verb: listProperties },
  {
    method: 'POST',
    path: '/google/connections/{connectionId}/sites',
    verb: addSites,
    status: 201,
    bodyFields: newSites,
  },
  { method: 'GET', path: '/sites/{siteId}/sources', verb: getSources },
  { method: 'PUT', path: '/sites/{siteId}/sources', verb: setSources, status: 202 },
  { method: 'DELETE', path: '/sites/{siteId}/sources', verb: removeSources },
  { method: 'POST', path: '/sites/{siteId}/syncs', verb: startSync, status: 202 },
];
