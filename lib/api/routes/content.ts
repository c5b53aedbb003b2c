import { checkContentPage, checkPage } from '@/lib/content/source/check-source';
import type { Route } from '../route';

export const contentRoutes: Route[] = [
  { method: 'POST', path: '/content/analyze-page', verb: checkPage },
  { method: 'POST', path: '/content/analyze-content-page', verb: checkContentPage },
];
