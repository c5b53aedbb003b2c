import { generateActions } from '@/lib/visibility/actions/generate-actions';
import { listAnswers } from '@/lib/visibility/answers/list-answers';
import { deleteAnswer, recordAnswer, uploadAnswers } from '@/lib/visibility/answers/record-answers';
import { rereadAnswers } from '@/lib/visibility/answers/reread-answers';
import { addCompetitor, listCompetitors, removeCompetitor, updateCompetitor } from '@/lib/visibility/competitors';
import { getProject } from '@/lib/visibility/get-project';
import { createPrompt, createPrompts, updatePrompt } from '@/lib/visibility/prompts/change-prompts';
import { getPrompt, listPrompts } from '@/lib/visibility/prompts/list-prompts';
import { suggestPrompts } from '@/lib/visibility/prompts/suggest-prompts';
import { createTopic, deleteTopic, listTopics, renameTopic } from '@/lib/visibility/prompts/topics';
import { getMetrics } from '@/lib/visibility/reports/get-metrics';
import { getRankings } from '@/lib/visibility/reports/get-rankings';
import { listCitedDomains, listCitedPages } from '@/lib/visibility/reports/list-citations';
import { listScans } from '@/lib/visibility/scans/list-scans';
import { estimateScan } from '@/lib/visibility/scans/plan-scan';
import { startScan } from '@/lib/visibility/scans/start-scan';
import { updateProject } from '@/lib/visibility/update-project';
import { readFile } from '../read-file';
import type { Route } from '../route';

const base = '/sites/{siteId}/visibility';

export const visibilityRoutes: Route[] = [
  { method: 'GET', path: base, verb: getProject },
  { method: 'PUT', path: base, verb: updateProject },
  { method: 'GET', path: `${base}/topics`, verb: listTopics },
  { method: 'POST', path: `${base}/topics`, verb: createTopic, status: 201 },
  { method: 'PUT', path: `${base}/topics/{topicId}`, verb: renameTopic },
  { method: 'DELETE', path: `${base}/topics/{topicId}`, verb: deleteTopic },
  { method: 'GET', path: `${base}/prompts`, verb: listPrompts },
  { method: 'POST', path: `${base}/prompts`, verb: createPrompt, status: 201 },
  { method: 'POST', path: `${base}/prompts/suggest`, verb: suggestPrompts },
  { method: 'POST', path: `${base}/prompts/bulk`, verb: createPrompts, status: 201 },
  { method: 'GET', path: `${base}/prompts/{promptId}`, verb: getPrompt },
  { method: 'PUT', path: `${base}/prompts/{promptId}`, verb: updatePrompt },
  { method: 'GET', path: `${base}/competitors`, verb: listCompetitors },
  { method: 'POST', path: `${base}/competitors`, verb: addCompetitor, status: 201 },
  { method: 'PUT', path: `${base}/competitors/{competitorId}`, verb: updateCompetitor },
  { method: 'DELETE', path: `${base}/competitors/{competitorId}`, verb: removeCompetitor },
  { method: 'GET', path: `${base}/scans`, verb: listScans },
  { method: 'GET', path: `${base}/scans/estimate`, verb: estimateScan },
  { method: 'POST', path: `${base}/scans`, verb: startScan, status: 202 },
  { method: 'GET', path: `${base}/answers`, verb: listAnswers },
  { method: 'POST', path: `${base}/answers`, verb: recordAnswer, status: 201 },
  { method: 'POST', path: `${base}/answers/upload`, verb: uploadAnswers, status: 201, readBody: readFile },
  { method: 'POST', path: `${base}/answers/reread`, verb: rereadAnswers, status: 202 },
  { method: 'DELETE', path: `${base}/answers/{answerId}`, verb: deleteAnswer },
  { method: 'GET', path: `${base}/metrics`, verb: getMetrics },
  { method: 'GET', path: `${base}/rankings`, verb: getRankings },
  { method: 'GET', path: `${base}/citations/domains`, verb: listCitedDomains },
  { method: 'GET', path: `${base}/citations/pages`, verb: listCitedPages },
  { method: 'POST', path: `${base}/actions`, verb: generateActions, status: 202 },
];
