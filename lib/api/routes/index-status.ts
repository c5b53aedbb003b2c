import { checkPageNow } from '@/lib/health/index-status/check-page-now';
import { getIndexSummary } from '@/lib/health/index-status/get-index-summary';
import { listIndexHistory, listIndexStatus } from '@/lib/health/index-status/list-index-status';
import { startIndexCheck } from '@/lib/health/index-status/start-index-check';
import { listUnseenPages } from '@/lib/health/index-status/unseen-pages';
import type { Route } from '../route';

const status = '/sites/{siteId}/index-status';

export const indexStatusRoutes: Route[] = [
  { method: 'GET', path: status, verb: listIndexStatus },
  { method: 'GET', path: `${status}/summary`, verb: getIndexSummary },
  { method: 'GET', path: `${status}/history`, verb: listIndexHistory },
  { method: 'GET', path: `${status}/never-seen`, verb: listUnseenPages },
  { method: 'POST', path: `${status}/runs`, verb: startIndexCheck, status: 202 },
  { method: 'POST', path: `${status}/checks`, verb: checkPageNow },
];
