import { z } from 'zod';
import { checkContentPage, checkPage, contentPageInput, pageInput } from '@/lib/content/source/check-source';
import { categories, priorities } from '@/lib/content/source/suggestion';
import { workspaceTool } from '../../define-tool';

const pageType = z.string().describe('blog, docs, product, tool, recipe, event, faq, about, contact, landing or page.');

const suggestions = z
  .array(z.object({ priority: z.enum(priorities), category: z.enum(categories), issue: z.string(), fix: z.string() }))
  .describe('High first, and schema before meta within a level.');

export const analyzePageTool = workspaceTool({
  name: 'analyze_page',
  title: 'Check a page’s source',
  description:
    'Checks the source of one Vue, Nuxt, Next.js or HTML page for SEO tags, Schema.org markup, an Open Graph image and an H1, and suggests fixes. Send its layouts too, since they often set the head. The code is parsed and never run. For Markdown use analyze_content_page; for pages as they are served, run_site_audit.',
  tags: ['content', 'source'],
  verb: checkPage,
  input: pageInput,
  output: z.object({
    pageType,
    framework: z.enum(['nuxt', 'next-app', 'next-pages', 'html']),
    installedModules: z.array(z.string()),
    hasSeoMeta: z.boolean(),
    hasSchemaOrg: z.boolean(),
    hasOgImage: z.boolean(),
    hasH1: z.boolean(),
    suggestions,
  }),
  examples: [
    {
      ask: 'Is anything missing from this page for SEO?',
      args: {
        filePath: 'pages/about.vue',
        fileContent: '<template><h1>About us</h1></template>',
        nuxtConfig: "modules: ['@nuxtjs/seo']",
      },
    },
  ],
  run: (input, { actor }) => checkPage(actor, input),
});

export const analyzeContentPageTool = workspaceTool({
  name: 'analyze_content_page',
  title: 'Check a Markdown file',
  description:
    'Checks one Markdown or MDX file: its front matter, its words, headings, images and links, and what to improve. For Vue, Next.js and HTML files use analyze_page.',
  tags: ['content', 'source'],
  verb: checkContentPage,
  input: contentPageInput,
  output: z.object({
    pageType,
    frontmatter: z.object({
      fields: z.array(z.string()),
      hasTitle: z.boolean(),
      hasDescription: z.boolean(),
      hasImage: z.boolean(),
      hasDate: z.boolean(),
      hasAuthor: z.boolean(),
    }),
    content: z.object({
      wordCount: z.int().describe('Without code.'),
      h1Count: z.int(),
      h2Count: z.int(),
      imageCount: z.int(),
      internalLinkCount: z.int(),
      externalLinkCount: z.int(),
      estimatedReadTime: z.int().describe('In minutes, at 200 words a minute.'),
    }),
    suggestions,
  }),
  examples: [
    {
      ask: 'Check this draft before I publish it.',
      args: { filePath: 'content/blog/tents.md', fileContent: '---\ntitle: Tents\n---\n\nA first draft.' },
    },
  ],
  run: (input, { actor }) => checkContentPage(actor, input),
});
