import { listConnectedApps, revokeConnectedApp } from '@/lib/accounts/oauth/connected-apps';
import type { Route } from '../route';

export const connectedAppRoutes: Route[] = [
  { method: 'GET', path: '/connected-apps', verb: listConnectedApps },
  { method: 'DELETE', path: '/connected-apps/{appId}', verb: revokeConnectedApp },
];
