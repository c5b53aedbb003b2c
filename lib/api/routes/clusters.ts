import { copyClusters } from '@/lib/traffic/clusters/copy-clusters';
import { createCluster, createClusters } from '@/lib/traffic/clusters/create-clusters';
import { deleteCluster } from '@/lib/traffic/clusters/delete-cluster';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { previewPatterns } from '@/lib/traffic/clusters/preview-patterns';
import { suggestClusters } from '@/lib/traffic/clusters/suggest-clusters';
import { updateCluster } from '@/lib/traffic/clusters/update-cluster';
import { joinMoves } from '@/lib/traffic/moves/join-moves';
import { listMoves } from '@/lib/traffic/moves/list-moves';
import { previewMoves } from '@/lib/traffic/moves/plan-redirects';
import { proposeMoves } from '@/lib/traffic/moves/propose-moves';
import { undoMoves } from '@/lib/traffic/moves/undo-moves';
import type { Route } from '../route';

export const clusterRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/clusters', verb: listClusters },
  { method: 'POST', path: '/sites/{siteId}/clusters', verb: createCluster, status: 201 },
  { method: 'POST', path: '/sites/{siteId}/clusters/bulk', verb: createClusters, status: 201 },
  { method: 'POST', path: '/sites/{siteId}/clusters/copy', verb: copyClusters, status: 201 },
  { method: 'POST', path: '/sites/{siteId}/clusters/suggest', verb: suggestClusters },
  { method: 'POST', path: '/sites/{siteId}/clusters/preview', verb: previewPatterns },
  { method: 'PUT', path: '/sites/{siteId}/clusters/{clusterId}', verb: updateCluster },
  { method: 'DELETE', path: '/sites/{siteId}/clusters/{clusterId}', verb: deleteCluster },
  { method: 'GET', path: '/sites/{siteId}/moves', verb: listMoves },
  { method: 'POST', path: '/sites/{siteId}/moves', verb: joinMoves, status: 201 },
  { method: 'GET', path: '/sites/{siteId}/moves/proposals', verb: proposeMoves },
  { method: 'POST', path: '/sites/{siteId}/moves/preview', verb: previewMoves },
  { method: 'POST', path: '/sites/{siteId}/moves/undo', verb: undoMoves },
];
