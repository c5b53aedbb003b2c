import { approveArticle, withdrawApproval } from '@/lib/content/articles/approve-article';
import { deleteArticle, updateArticle } from '@/lib/content/articles/change-article';
import { draftArticle, generateArticle, previewBrief } from '@/lib/content/articles/generate-article';
import { getArticle, previewArticle } from '@/lib/content/articles/get-article';
import { getContentCalendar } from '@/lib/content/articles/get-calendar';
import { markPublished } from '@/lib/content/articles/record-publication';
import { generateOgImageTemplate } from '@/lib/content/markup/generate-og-image';
import { generateSchemaOrg } from '@/lib/content/markup/generate-schema-org';
import {
  connectWordPress,
  disconnectWordPress,
  getWordPress,
  setAutoPublish,
} from '@/lib/content/articles/wordpress/manage-connection';
import { sendArticle } from '@/lib/content/articles/wordpress/queue-delivery';
import type { Route } from '../route';

const article = '/sites/{siteId}/articles/{articleId}';
const wordpress = '/sites/{siteId}/wordpress';

export const articleRoutes: Route[] = [
  { method: 'POST', path: '/content/generate-schema-org', verb: generateSchemaOrg },
  { method: 'POST', path: '/content/generate-og-image-template', verb: generateOgImageTemplate },
  { method: 'GET', path: '/sites/{siteId}/calendar', verb: getContentCalendar },
  { method: 'POST', path: '/sites/{siteId}/articles', verb: generateArticle, status: 202 },
  { method: 'POST', path: '/sites/{siteId}/articles/preview', verb: previewBrief },
  { method: 'GET', path: article, verb: getArticle },
  { method: 'PUT', path: article, verb: updateArticle },
  { method: 'DELETE', path: article, verb: deleteArticle },
  { method: 'POST', path: `${article}/preview`, verb: previewArticle },
  { method: 'POST', path: `${article}/draft`, verb: draftArticle, status: 202 },
  { method: 'POST', path: `${article}/send`, verb: sendArticle, status: 202 },
  { method: 'POST', path: `${article}/approve`, verb: approveArticle },
  { method: 'POST', path: `${article}/withdraw`, verb: withdrawApproval },
  { method: 'POST', path: `${article}/published`, verb: markPublished },
  { method: 'GET', path: wordpress, verb: getWordPress },
  { method: 'PUT', path: wordpress, verb: connectWordPress },
  { method: 'DELETE', path: wordpress, verb: disconnectWordPress },
  { method: 'PUT', path: `${wordpress}/auto-publish`, verb: setAutoPublish },
];
