import { getBriefing } from '@/lib/advice/briefings/get-briefing';
import { getPageProfile } from '@/lib/advice/page/get-page-profile';
import { getPage } from '@/lib/traffic/reports/get-page';
import { getQuery } from '@/lib/traffic/reports/get-query';
import { getReport } from '@/lib/traffic/reports/get-report';
import { getTrend } from '@/lib/traffic/reports/get-trend';
import { listPeriods } from '@/lib/traffic/reports/list-periods';
import { listPages } from '@/lib/traffic/reports/list-pages';
import { listQueries, listSimilarQueries } from '@/lib/traffic/reports/list-queries';
import { getSnapshot, listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { getClusterTrends } from '@/lib/traffic/trends/get-cluster-trends';
import { startAnalysis } from '@/lib/advice/start-analysis';
import type { Route } from '../route';

export const reportRoutes: Route[] = [
  { method: 'POST', path: '/sites/{siteId}/analyses', verb: startAnalysis, status: 202 },
  { method: 'GET', path: '/sites/{siteId}/snapshots', verb: listSnapshots },
  { method: 'GET', path: '/sites/{siteId}/snapshots/{snapshotId}', verb: getSnapshot },
  { method: 'GET', path: '/sites/{siteId}/briefings/{snapshotId}', verb: getBriefing },
  { method: 'GET', path: '/sites/{siteId}/report', verb: getReport },
  { method: 'GET', path: '/sites/{siteId}/periods', verb: listPeriods },
  { method: 'GET', path: '/sites/{siteId}/trend', verb: getTrend },
  { method: 'GET', path: '/sites/{siteId}/cluster-trends', verb: getClusterTrends },
  { method: 'GET', path: '/sites/{siteId}/pages', verb: listPages },
  { method: 'GET', path: '/sites/{siteId}/pages/{pageId}', verb: getPage },
  { method: 'GET', path: '/sites/{siteId}/pages/{pageId}/similar-queries', verb: listSimilarQueries },
  { method: 'GET', path: '/sites/{siteId}/page-profile', verb: getPageProfile },
  { method: 'GET', path: '/sites/{siteId}/queries', verb: listQueries },
  { method: 'GET', path: '/sites/{siteId}/queries/{queryId}', verb: getQuery },
];
