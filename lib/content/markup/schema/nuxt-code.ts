import { indent, literal } from '../source-text';
import type { PageGraph } from './build-graph';
import type { SchemaNode } from './facts';
import type { SchemaType } from './page-types';

/** Each type's helper, and what the helper's own types insist on. Those facts are left visibly empty when unknown. */
const helpers: Record<SchemaType, [name: string, blanks?: SchemaNode]> = {
  Article: ['defineArticle'],
  BlogPosting: ['defineArticle', { '@type': 'BlogPosting' }],
  Product: ['defineProduct', { name: '', image: [] }],
  // With no id of its own, the person would become the whole site's identity.
  Person: ['definePerson', { '@id': '#/schema/person/subject', name: '' }],
  Organization: ['defineOrganization', { name: '' }],
  WebPage: ['defineWebPage'],
  FAQPage: ['defineWebPage', { '@type': 'FAQPage' }],
  HowTo: ['defineHowTo', { name: '', step: [] }],
  Recipe: ['defineRecipe', { recipeIngredient: [], recipeInstructions: [] }],
  Event: ['defineEvent'],
  LocalBusiness: ['defineLocalBusiness', { name: '' }],
  SoftwareApplication: ['defineSoftwareApp', { offers: [] }],
};

/** Kept as plain nodes: the helpers would put any offer in stock, and give any organiser the site's own address. */
const STANDING_APART = ['offers', 'location', 'organizer'];

/** The module makes ids and the links between nodes itself. */
function ownFields({ '@type': type, '@id': id, mainEntityOfPage, breadcrumb, ...fields }: SchemaNode): SchemaNode {
  return fields;
}

/** Where the helpers' types are narrower than Schema.org's. */
function narrowed(type: SchemaType, fields: SchemaNode): SchemaNode {
  const { address, keywords, image } = fields;
  return {
    ...fields,
    ...(typeof address === 'string' && { address: { name: address } }),
    ...(typeof keywords === 'string' && { keywords: keywords.split(', ') }),
    ...(type === 'Recipe' && Array.isArray(image) && { image: image[0] }),
  };
}

const call = (helper: string, fields: SchemaNode): string => `${helper}(${literal(fields)})`;

export function nuxtCode(type: SchemaType, { main, webPage, breadcrumbs }: PageGraph): string {
  const [helper, blanks] = helpers[type];
  const { mainEntity = [], ...fields } = narrowed(type, ownFields(main));
  const apart: SchemaNode[] = [];
  for (const property of STANDING_APART.filter((name) => name in fields)) {
    const parts = [fields[property]].flat() as SchemaNode[];
    // The module rewrites any other form of id, and differently at the two ends of the link.
    const ids = parts.map((_, index) => ({ '@id': `#/schema/${property}/${index + 1}` }));
    apart.push(...parts.map((part, index) => ({ ...part, ...ids[index] })));
    fields[property] = ids.length > 1 ? ids : ids[0];
  }
  const nodes = [
    call(helper, { ...blanks, ...fields }),
    ...apart.map(literal),
    ...(mainEntity as SchemaNode[]).map((question) => call('defineQuestion', ownFields(question))),
    ...(webPage ? [call('defineWebPage', ownFields(webPage))] : []),
    ...(breadcrumbs ? [call('defineBreadcrumb', ownFields(breadcrumbs))] : []),
  ];
  return `<script setup lang="ts">\nuseSchemaOrg([\n${indent(nodes.join(',\n'))}\n])\n</script>\n`;
}
