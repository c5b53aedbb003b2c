import { answerImport } from '@/lib/data/imports/answer-import';
import { answersSchema } from '@/lib/data/imports/answers';
import { listImports } from '@/lib/data/imports/list-imports';
import { undoImport } from '@/lib/data/imports/undo-import';
import { uploadFiles } from '@/lib/data/imports/upload-files';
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
