import { answerImport } from '@/lib/imports/answer-import';
import { answersSchema } from '@/lib/imports/answers';
import { listImports } from '@/lib/imports/list-imports';
import { undoImport } from '@/lib/imports/undo-import';
import { uploadFiles } from '@/lib/imports/upload-files';
import type { Route } from '../route';

export const importRoutes: Route[] = [
  { method: 'GET', path: '/sites/{siteId}/imports', verb: listImports },
  {
    method: 'POST',
    path: '/sites/{siteId}/imports',
    verb: uploadFiles,
    status: 202,
    readBody: (request) => ({ request }),
    bodyFields: answersSchema,
  },
  {
    method: 'POST',
    path: '/sites/{siteId}/imports/{importId}/answers',
    verb: answerImport,
    status: 202,
    bodyFields: answersSchema,
  },
  { method: 'DELETE', path: '/sites/{siteId}/imports/{importId}', verb: undoImport },
];
