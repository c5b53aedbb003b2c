import {
  downloadAudit,
  getAudit,
  listAuditProblems,
  listLinkSuggestions,
  listUncheckedPages,
} from '@/lib/health/audit/get-audit';
import { startAudit } from '@/lib/health/audit/start-audit';
import { analyzeBlog, listBlogAnalyses } from '@/lib/content/competitors/analyze-blog';
import { checkContentPage, checkPage } from '@/lib/content/source/check-source';
import type { Route } from '../route';

const latest = '/sites/{siteId}/audits/latest';

export const contentRoutes: Route[] = [
  { method: 'POST', path: '/content/analyze-page', verb: checkPage },
  { method: 'POST', path: '/content/analyze-content-page', verb: checkContentPage },
  { method: 'POST', path: '/content/analyze-blog', verb: analyzeBlog, status: 202, mayAnswerAtOnce: true },
  { method: 'GET', path: '/sites/{siteId}/blog-analyses', verb: listBlogAnalyses },
  { method: 'POST', path: '/sites/{siteId}/audits', verb: startAudit, status: 202 },
  { method: 'GET', path: latest, verb: getAudit },
  { method: 'GET', path: `${latest}/problems`, verb: listAuditProblems },
  { method: 'GET', path: `${latest}/unchecked`, verb: listUncheckedPages },
  { method: 'GET', path: `${latest}/links`, verb: listLinkSuggestions },
  { method: 'GET', path: `${latest}/download`, verb: downloadAudit },
];
