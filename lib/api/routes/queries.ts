import {
  createQueryCluster,
  deleteQueryCluster,
  updateQueryCluster,
} from '@/lib/traffic/query-clusters/change-query-clusters';
import { listQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { previewQueryPatterns } from '@/lib/traffic/query-clusters/preview-query-patterns';
import { getQueryMix } from '@/lib/traffic/reports/get-query-mix';
import { listStarredQueries } from '@/lib/traffic/starred-queries/list-starred-queries';
import { starQuery, unstarQuery } from '@/lib/traffic/starred-queries/stars';
import type { Route } from '../route';

export const queryRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/query-clusters', verb: listQueryClusters },
  { method: 'POST', path: '/sites/{siteId}/query-clusters', verb: createQueryCluster, status: 201 },
  { method: 'POST', path: '/sites/{siteId}/query-clusters/preview', verb: previewQueryPatterns },
  { method: 'PUT', path: '/sites/{siteId}/query-clusters/{queryClusterId}', verb: updateQueryCluster },
  { method: 'DELETE', path: '/sites/{siteId}/query-clusters/{queryClusterId}', verb: deleteQueryCluster },
  { method: 'GET', path: '/sites/{siteId}/starred-queries', verb: listStarredQueries },
  { method: 'POST', path: '/sites/{siteId}/starred-queries', verb: starQuery, status: 201 },
  { method: 'DELETE', path: '/sites/{siteId}/starred-queries/{starId}', verb: unstarQuery },
  { method: 'GET', path: '/sites/{siteId}/query-mix', verb: getQueryMix },
];
