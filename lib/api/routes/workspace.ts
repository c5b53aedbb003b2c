import { getJob } from '@/lib/platform/queue/get-job';
import { createApiKey, listApiKeys, revokeApiKey } from '@/lib/accounts/workspaces/api-keys';
import { getWorkspace } from '@/lib/accounts/workspaces/get-workspace';
import type { Route } from '../route';

export const workspaceRoutes: Route[] = [
  { method: 'GET', path: '/workspace', verb: getWorkspace },
  { method: 'GET', path: '/keys', verb: listApiKeys },
  { method: 'POST', path: '/keys', verb: createApiKey, status: 201 },
  { method: 'DELETE', path: '/keys/{keyId}', verb: revokeApiKey },
  { method: 'GET', path: '/jobs/{jobId}', verb: getJob },
];
