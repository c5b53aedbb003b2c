import { getPortfolio } from '@/lib/portfolio/get-portfolio';
import { listJobs } from '@/lib/queue/get-job';
import { createSample } from '@/lib/sample/create-sample';
import { createSite } from '@/lib/sites/create-site';
import { getDataStatus } from '@/lib/sites/data-status';
import { deleteSite } from '@/lib/sites/delete-site';
import { getSite, listSites } from '@/lib/sites/get-site';
import { updateSite } from '@/lib/sites/update-site';
import type { Route } from '../route';

export const siteRoutes: Route[] = [
  { method: 'GET', path: '/portfolio', verb: getPortfolio },
  { method: 'GET', path: '/sites', verb: listSites },
  { method: 'POST', path: '/sites', verb: createSite, status: 201 },
  { method: 'POST', path: '/sites/sample', verb: createSample, status: 202 },
  { method: 'GET', path: '/sites/{siteId}', verb: getSite },
  { method: 'PUT', path: '/sites/{siteId}', verb: updateSite },
  { method: 'DELETE', path: '/sites/{siteId}', verb: deleteSite },
  { method: 'GET', path: '/sites/{siteId}/data', verb: getDataStatus },
  { method: 'GET', path: '/sites/{siteId}/jobs', verb: listJobs },
];
