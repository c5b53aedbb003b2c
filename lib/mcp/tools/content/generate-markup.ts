import { z } from 'zod';
import { generateOgImageTemplate, ogImageInput } from '@/lib/content/markup/generate-og-image';
import { generateSchemaOrg, schemaOrgInput } from '@/lib/content/markup/generate-schema-org';
import { workspaceTool } from '../../define-tool';

export const generateSchemaOrgTool = workspaceTool({
  name: 'generate_schema_org',
  title: 'Generate Schema.org markup',
  description:
    'Structured data for one page, as JSON-LD, a Next.js component or Nuxt useSchemaOrg code, from the facts that you give. It invents nothing: ask the user for whatever it lists as missing, and call it again.',
  tags: ['content', 'schema', 'code'],
  verb: generateSchemaOrg,
  input: schemaOrgInput,
  output: z.object({
    pageType: z.string(),
    format: z.string(),
    code: z.string(),
    usage: z.string(),
    jsonLd: z.record(z.string(), z.unknown()).describe('The same facts as data, whatever the format.'),
    missing: z.array(z.string()).describe('Required facts that were not given.'),
    recommended: z.array(z.string()).describe('Facts that would improve it.'),
    ignored: z.array(z.object({ field: z.string(), reason: z.string() })).describe('What was given and not used.'),
    notes: z.array(z.string()),
  }),
  examples: [
    {
      ask: 'Add Article markup to this Nuxt blog post.',
      args: {
        pageType: 'BlogPosting',
        extractedMeta: { title: 'How to pitch a tent', date: '2026-03-14', url: 'https://example.com/blog/pitching' },
        options: { format: 'nuxt', includeBreadcrumbs: true },
      },
    },
  ],
  run: (input, { actor }) => generateSchemaOrg(actor, input),
});

export const generateOgImageTemplateTool = workspaceTool({
  name: 'generate_og_image_template',
  title: 'Generate an Open Graph image template',
  description:
    'A Nuxt or Next.js component that draws a page’s 1200 × 630 link preview, with the path to save it at and how to use it. Use it when analyze_page finds no Open Graph image.',
  tags: ['content', 'open graph', 'code'],
  verb: generateOgImageTemplate,
  input: ogImageInput,
  output: z.object({
    pageType: z.string(),
    style: z.string(),
    framework: z.string(),
    path: z.string(),
    code: z.string(),
    usage: z.string(),
    props: z.record(z.string(), z.string()).describe('Each prop with its default. An empty one is not drawn.'),
    notes: z.array(z.string()),
  }),
  examples: [
    {
      ask: 'Make a share image for the posts of my Next.js blog.',
      args: { pageType: 'blog', props: { siteName: 'Example' }, style: 'gradient', framework: 'nextjs' },
    },
  ],
  run: (input, { actor }) => generateOgImageTemplate(actor, input),
});
