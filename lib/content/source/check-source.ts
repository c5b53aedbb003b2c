import { z } from 'zod';
import { requiredText } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { workspaceVerb } from '@/lib/platform/verb';
import type { ContentPageAnalysis } from './analyze-content-page';
import type { PageAnalysis } from './analyze-page';

/** Not trimmed, since errors name lines. */
const source = z
  .string({ error: (issue) => (issue.input === undefined ? 'is required' : 'must be text') })
  .max(500_000, 'must be at most 500,000 characters')
  .refine((text) => !text.includes('\0'), 'is not a text file');

const fileFields = {
  filePath: requiredText(1000).describe(
    'The path in the project. Its extension chooses the parser; nothing is read from disk.',
  ),
  fileContent: source.describe('The whole text of the file.'),
};

export const contentPageInput = z.object(fileFields);

export const pageInput = z.object({
  ...fileFields,
  nuxtConfig: source.optional().describe('The text of nuxt.config.ts, so that what its modules handle is skipped.'),
  layouts: z
    .array(z.object(fileFields), 'must be a list of files')
    .max(10, 'must be at most 10 files')
    .optional()
    .describe(
      'The files that wrap the page, outermost first: layout.tsx, _app.tsx, app.vue, layouts/default.vue. Without them, what is missing is only said to be missing from this file.',
    ),
});

// The parsers are loaded on first use: they are large, and most processes never need them.

const parseContentPage = offLoop('content file', async ({ filePath, fileContent }: z.output<typeof contentPageInput>) =>
  (await import('./analyze-content-page')).analyzeContentPage(filePath, fileContent),
);

const parsePage = offLoop(
  'source file',
  async ({ filePath, fileContent, nuxtConfig, layouts }: z.output<typeof pageInput>) =>
    (await import('./analyze-page')).analyzePage(filePath, fileContent, nuxtConfig, layouts),
);

export const checkContentPage = workspaceVerb({
  access: 'read',
  confinable: true,
  input: contentPageInput,
  run: (input): Promise<ContentPageAnalysis> => parseContentPage(input),
});

export const checkPage = workspaceVerb({
  access: 'read',
  confinable: true,
  input: pageInput,
  run: (input): Promise<PageAnalysis> => parsePage(input),
});
