import { listActions } from '@/lib/actions/list-actions';
import { updateAction } from '@/lib/actions/update-action';
import type { Route } from '../route';

export const actionRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/actions', verb: listActions },
  { method: 'PUT', path: '/sites/{siteId}/actions/{actionId}', verb: updateAction },
];
