import { adoptCommunity } from '@/lib/keywords/adopt-community';
import { adoptTopic } from '@/lib/keywords/adopt-topic';
import { getDictionary, updateDictionary } from '@/lib/keywords/dictionary';
import { downloadKeywordRun } from '@/lib/keywords/download-run';
import { getKeywordRun, listKeywordRuns } from '@/lib/keywords/get-run';
import { listKeywordGroups } from '@/lib/keywords/list-groups';
import { listKeywordOpportunities } from '@/lib/keywords/list-keyword-opportunities';
import { getKeywordSources, startKeywordRun } from '@/lib/keywords/start-run';
import type { Route } from '../route';

const runs = '/sites/{siteId}/keywords/runs';

export const keywordRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/keywords/sources', verb: getKeywordSources },
  { method: 'GET', path: '/sites/{siteId}/keywords/dictionary', verb: getDictionary },
  { method: 'PUT', path: '/sites/{siteId}/keywords/dictionary', verb: updateDictionary },
  { method: 'GET', path: runs, verb: listKeywordRuns },
  { method: 'POST', path: runs, verb: startKeywordRun, status: 202 },
  { method: 'GET', path: `${runs}/{runId}`, verb: getKeywordRun },
  { method: 'GET', path: `${runs}/{runId}/groups`, verb: listKeywordGroups },
  { method: 'GET', path: `${runs}/{runId}/opportunities`, verb: listKeywordOpportunities },
  { method: 'GET', path: `${runs}/{runId}/download`, verb: downloadKeywordRun },
  { method: 'POST', path: `${runs}/{runId}/communities/{communityId}/cluster`, verb: adoptCommunity, status: 201 },
  { method: 'POST', path: `${runs}/{runId}/topics/{keywordTopicId}/query-cluster`, verb: adoptTopic, status: 201 },
];
