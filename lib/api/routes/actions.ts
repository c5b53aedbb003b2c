import { createAction } from '@/lib/advice/board/create-action';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { updateAction } from '@/lib/traffic/actions/update-action';
import type { Route } from '../route';

export const actionRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/actions', verb: listActions },
  { method: 'POST', path: '/sites/{siteId}/actions', verb: createAction, status: 201 },
  { method: 'PUT', path: '/sites/{siteId}/actions/{actionId}', verb: updateAction },
];
