import { listPageOpportunities } from '@/lib/advice/opportunities/list-page-opportunities';
import { deleteAnnotation, updateAnnotation } from '@/lib/traffic/annotations/change-annotation';
import { createAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { listAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { getBrand } from '@/lib/traffic/diagnosis/get-brand';
import { getAdvisedDiagnosis } from '@/lib/advice/falls/get-advised-diagnosis';
import { listAnomalies, listWeeks } from '@/lib/traffic/diagnosis/list-anomalies';
import { listOpportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { exportTable, exportZip } from '@/lib/traffic/downloads/export-tables';
import { getTimeline } from '@/lib/traffic/timeline/get-timeline';
import type { Route } from '../route';

export const diagnosisRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/diagnosis', verb: getAdvisedDiagnosis },
  { method: 'GET', path: '/sites/{siteId}/anomalies', verb: listAnomalies },
  { method: 'GET', path: '/sites/{siteId}/weeks', verb: listWeeks },
  { method: 'GET', path: '/sites/{siteId}/opportunities', verb: listOpportunities },
  { method: 'GET', path: '/sites/{siteId}/opportunities/pages', verb: listPageOpportunities },
  { method: 'GET', path: '/sites/{siteId}/brand', verb: getBrand },
  { method: 'GET', path: '/sites/{siteId}/timeline', verb: getTimeline },
  { method: 'GET', path: '/sites/{siteId}/annotations', verb: listAnnotations },
  { method: 'POST', path: '/sites/{siteId}/annotations', verb: createAnnotation, status: 201 },
  { method: 'PUT', path: '/sites/{siteId}/annotations/{annotationId}', verb: updateAnnotation },
  { method: 'DELETE', path: '/sites/{siteId}/annotations/{annotationId}', verb: deleteAnnotation },
  { method: 'GET', path: '/sites/{siteId}/export', verb: exportZip },
  { method: 'GET', path: '/sites/{siteId}/export/{table}', verb: exportTable },
];
