import { listChannels, listCountries, listDevices } from '@/lib/traffic/filters/list-breakdown';
import { listSearchEngines } from '@/lib/traffic/filters/list-search-engines';
import { createSegment, deleteSegment, listSegments } from '@/lib/traffic/filters/saved-segments';
import type { Route } from '../route';

export const filterRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/countries', verb: listCountries },
  { method: 'GET', path: '/sites/{siteId}/devices', verb: listDevices },
  { method: 'GET', path: '/sites/{siteId}/channels', verb: listChannels },
  { method: 'GET', path: '/sites/{siteId}/search-engines', verb: listSearchEngines },
  { method: 'GET', path: '/sites/{siteId}/segments', verb: listSegments },
  { method: 'POST', path: '/sites/{siteId}/segments', verb: createSegment, status: 201 },
  { method: 'DELETE', path: '/sites/{siteId}/segments/{segmentId}', verb: deleteSegment },
];
