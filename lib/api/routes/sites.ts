import { listJobs } from '@/lib/queue/get-job';
import { createSite } from '@/lib/sites/create-site';
import { deleteSite } from '@/lib/sites/delete-site';
import { getSite, listSites } from '@/lib/sites/get-site';
import { updateSite } from '@/lib/sites/update-site';
import type { Route } from '../route';

export const siteRoutes: Route[] = [
  { method: 'GET', path: '/sites', verb: listSites },
  { method: 'POST', path: '/sites', verb: createSite, status: 201 },
  { method: 'GET', path: '/sites/{siteId}', verb: getSite },
  { method: 'PUT', path: '/sites/{siteId}', verb: updateSite },
  { method: 'DELETE', path: '/sites/{siteId}', verb: deleteSite },
  { method: 'GET', path: '/sites/{siteId}/jobs', verb: listJobs },
];
