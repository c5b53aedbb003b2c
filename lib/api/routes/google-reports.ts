import { comparePeriods } from '@/lib/traffic/live-google/compare-periods';
import { getGa4Report } from '@/lib/traffic/live-google/get-ga4-report';
import { chooseKeyEvents, listKeyEvents } from '@/lib/traffic/live-google/key-events';
import { getSearchAnalytics } from '@/lib/traffic/live-google/get-search-analytics';
import type { Route } from '../route';

export const googleReportRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/search-analytics', verb: getSearchAnalytics },
  { method: 'GET', path: '/sites/{siteId}/search-comparison', verb: comparePeriods },
  { method: 'GET', path: '/sites/{siteId}/ga4-report', verb: getGa4Report },
  { method: 'GET', path: '/sites/{siteId}/key-events', verb: listKeyEvents },
  { method: 'PUT', path: '/sites/{siteId}/key-events', verb: chooseKeyEvents },
];
