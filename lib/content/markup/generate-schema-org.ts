import { z } from 'zod';
import { workspaceVerb } from '@/lib/platform/verb';
import { choiceOf } from './choice';
import { buildGraph, type PageGraph } from './schema/build-graph';
import type { SchemaNode } from './schema/facts';
import { nuxtCode } from './schema/nuxt-code';
import { schemaTypes, type SchemaType } from './schema/page-types';
import { literal, scriptSafeJson } from './source-text';

const formats = ['json-ld', 'nextjs', 'nuxt'] as const;
const formatField = choiceOf(formats, { json: 'json-ld', html: 'json-ld', next: 'nextjs', vue: 'nuxt' });

export interface SchemaMarkup extends Pick<PageGraph, 'missing' | 'recommended' | 'ignored' | 'notes'> {
  pageType: SchemaType;
  format: (typeof formats)[number];
  code: string;
  usage: string;
  /** The same facts as data, whatever the format. */
  jsonLd: { '@context': string; '@graph': SchemaNode[] };
}

const usages: Record<SchemaMarkup['format'], string> = {
  'json-ld': 'Paste it into the page’s head or body.',
  nextjs: 'Save it beside the page as structured-data.tsx, and render <StructuredData /> in the page.',
  nuxt: 'Add it to the page’s component. It needs the nuxt-schema-org module, with site.url set.',
};

function nextCode(jsonLd: SchemaMarkup['jsonLd']): string {
  return String.raw`const jsonLd = ${literal(jsonLd)};

export default function StructuredData() {
  // Escaped, so that no text in the data can close the script element.
  const json = JSON.stringify(jsonLd).replace(/</g, "\\u003c");
  return <script type="application/ld+json" dangerouslySetInnerHTML={{ __html: json }} />;
}
`;
}

export const schemaOrgInput = z.object({
  pageType: choiceOf(schemaTypes, { faq: 'FAQPage', blogpost: 'BlogPosting', organisation: 'Organization' }).describe(
    'The Schema.org type of the page’s subject.',
  ),
  extractedMeta: z
    .record(z.string(), z.unknown(), 'must be an object of the page’s facts, such as {"title": "…"}')
    .describe('The page’s facts: title, description, url, image, author, datePublished, price, faqs, steps and so on.'),
  options: z
    .object({
      includeWebPage: z
        .boolean('must be true or false')
        .default(true)
        .describe('Add a WebPage node for the page itself.'),
      includeBreadcrumbs: z
        .boolean('must be true or false')
        .default(false)
        .describe('Add a BreadcrumbList, from breadcrumbs or else from url.'),
      format: formatField.optional().describe('json-ld unless given.'),
      framework: formatField.optional().describe('Another name for format.'),
    })
    .prefault({})
    .describe('What to include, and in which form.'),
});

export const generateSchemaOrg = workspaceVerb({
  access: 'read',
  confinable: true,
  input: schemaOrgInput,
  async run({ pageType, extractedMeta, options }): Promise<SchemaMarkup> {
    const format = options.format ?? options.framework ?? 'json-ld';
    const graph = buildGraph(pageType, extractedMeta, options);
    const { main, webPage, breadcrumbs, ...report } = graph;
    const nodes = [main, webPage, breadcrumbs].filter((node) => node !== undefined);
    const jsonLd = { '@context': 'https://schema.org', '@graph': nodes };
    const code = {
      'json-ld': () => `<script type="application/ld+json">\n${scriptSafeJson(jsonLd)}\n</script>\n`,
      nextjs: () => nextCode(jsonLd),
      nuxt: () => nuxtCode(pageType, graph),
    }[format]();
    if (format === 'nuxt' && pageType === 'Event' && main.startDate && !main.endDate)
      report.notes.push('Without an endDate, nuxt-schema-org repeats the startDate in its place.');
    return { pageType, format, code, usage: usages[format], jsonLd, ...report };
  },
});
