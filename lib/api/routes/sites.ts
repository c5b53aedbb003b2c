import { getPortfolio } from '@/lib/agency/portfolio/get-portfolio';
import { listJobs } from '@/lib/platform/queue/get-job';
import { createSample } from '@/lib/operations/sample/create-sample';
import { createSite } from '@/lib/accounts/sites/create-site';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { deleteSite } from '@/lib/operations/erasing/delete-site';
import { getSite, listSites } from '@/lib/accounts/sites/get-site';
import { updateSite } from '@/lib/operations/update-site';
import { listHostsAndParameters } from '@/lib/traffic/reports/list-hosts-and-parameters';
import type { Route } from '../route';
import { confirmBrand } from '@/lib/traffic/brand/confirm-brand';

export const siteRoutes: Route[] = [
  { method: 'GET', path: '/portfolio', verb: getPortfolio },
  { method: 'GET', path: '/sites', verb: listSites },
  { method: 'POST', path: '/sites', verb: createSite, status: 201 },
  { method: 'POST', path: '/sites/sample', verb: createSample, status: 202 },
  { method: 'GET', path: '/sites/{siteId}', verb: getSite },
  { method: 'PUT', path: '/sites/{siteId}', verb: updateSite },
  { method: 'PUT', path: '/sites/{siteId}/brand', verb: confirmBrand },
  { method: 'DELETE', path: '/sites/{siteId}', verb: deleteSite },
  { method: 'GET', path: '/sites/{siteId}/data', verb: getDataStatus },
  { method: 'GET', path: '/sites/{siteId}/addresses', verb: listHostsAndParameters },
  { method: 'GET', path: '/sites/{siteId}/jobs', verb: listJobs },
];
