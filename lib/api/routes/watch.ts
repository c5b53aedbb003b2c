import { getWatch, listWatchProblems, markWatchProblems } from '@/lib/health/watch/get-watch';
import { listChangeEvents, listPageChanges } from '@/lib/health/watch/list-changes';
import { setWatch, startWatchRun } from '@/lib/health/watch/start-watch';
import type { Route } from '../route';

const watch = '/sites/{siteId}/watch';

export const watchRoutes: Route[] = [
  { method: 'GET', path: watch, verb: getWatch },
  { method: 'PUT', path: watch, verb: setWatch },
  { method: 'POST', path: `${watch}/runs`, verb: startWatchRun, status: 202 },
  { method: 'GET', path: `${watch}/problems`, verb: listWatchProblems },
  { method: 'PUT', path: `${watch}/problems`, verb: markWatchProblems },
  { method: 'GET', path: `${watch}/events`, verb: listChangeEvents },
  { method: 'GET', path: '/sites/{siteId}/page-changes', verb: listPageChanges },
];
