import { mkdirSync, writeFileSync } from 'node:fs';
import * as schemaOrg from '@unhead/schema-org/vue';
import { createHead, renderSSRHead } from '@unhead/vue/server';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { describe, expect, it } from 'vitest';
import { readHtml } from '@/lib/health/page/read-html';
import { ogPageTypes, ogStyles, ownProps } from '@/lib/content/markup/og/layout';
import { schemaTypes } from '@/lib/content/markup/schema/page-types';
import { compileVue, run, typeErrors } from './compile';
import { fullMeta, NASTY, schemaFor, templateFor } from './inputs';

const PHOTO = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="12" height="6"><rect width="12" height="6" fill="orange"/><circle cx="6" cy="3" r="2" fill="white"/></svg>')}`;
const helpers = Object.fromEntries(Object.entries(schemaOrg).filter(([name]) => name.startsWith('define')));
const cards = ogPageTypes.flatMap((pageType) => ogStyles.map((style) => ({ pageType, style })));

const filled = ({ pageType, style }, text) => ({
  ...Object.fromEntries(ownProps(pageType, style).map((name) => [name, name === 'image' ? PHOTO : text(name)])),
  'extra-prop': text('extra'),
});

/** The JSON-LD of a page as a browser reads it. It fails if the data opened or closed a script. */
function onlyJsonLd(html) {
  const { jsonLd, scriptCount } = readHtml(html);
  expect([jsonLd.length, scriptCount]).toEqual([1, 0]);
  return JSON.parse(jsonLd[0]);
}

/** Through the library that nuxt-schema-org wraps. */
async function renderWithUnhead(code) {
  const head = createHead({ plugins: [schemaOrg.UnheadSchemaOrg({ host: 'https://example.com', path: '/a' })] });
  const useSchemaOrg = (nodes) =>
    head.push({ script: [{ type: 'application/ld+json', key: 'schema-org-graph', nodes }] });
  run(compileVue(code).script, { ...helpers, useSchemaOrg });
  return onlyJsonLd(Object.values(await renderSSRHead(head)).join(''))['@graph'];
}

it('type-checks all generated code, and its JSON-LD against schema-dts', async () => {
  const files = {};
  const graphFile = (jsonLd) =>
    `import type { Graph } from 'schema-dts';\nexport const graph: Graph = ${JSON.stringify(jsonLd)};`;
  const nuxtImports = `import { useSchemaOrg, ${Object.keys(helpers)} } from '@unhead/schema-org/vue';`;
  for (const type of schemaTypes) {
    for (const [kind, meta] of Object.entries({ full: fullMeta[type], bare: {} })) {
      const as = (format) => schemaFor(type, meta, { format, includeBreadcrumbs: true });
      files[`${type}-${kind}.ts`] = graphFile(onlyJsonLd((await as('json-ld')).code));
      files[`${type}-${kind}-next.tsx`] = (await as('nextjs')).code;
      files[`${type}-${kind}-nuxt.ts`] = nuxtImports + compileVue((await as('nuxt')).code).script;
    }
  }
  for (const card of cards) {
    const [name, props] = [`${card.pageType}-${card.style}`, filled(card, () => NASTY)];
    const next = await templateFor({ ...card, props, framework: 'nextjs' });
    files[`${name}.tsx`] = next.code;
    files[`${name}-usage.tsx`] = next.code.replace(/export default[^]*/, '') + next.usage;
    const nuxt = await templateFor({ ...card, props });
    files[`${name}.ts`] =
      `import 'vue';\nconst { defineProps, withDefaults } = await import('vue');${compileVue(nuxt.code).script}`;
    expect(compileVue(nuxt.usage).module).toContain('defineOgImage(');
  }
  files['planted.ts'] = graphFile({
    '@context': 'https://schema.org',
    '@graph': [{ '@type': 'Recipe', cookingTime: 5 }],
  });
  expect(typeErrors(files)).toEqual([expect.stringContaining('planted.ts')]);
});

describe.each(schemaTypes)('%s markup', (type) => {
  it('uses every fact, and carries hostile text unchanged in each format', async () => {
    const as = (format) => schemaFor(type, fullMeta[type], { format, includeBreadcrumbs: true });
    const { code, jsonLd, missing, ignored } = await as('json-ld');
    expect({ missing, ignored }).toEqual({ missing: [], ignored: [] });
    expect(jsonLd['@graph'][0]).toMatchObject({
      '@type': type,
      description: NASTY,
      image: ['https://example.com/a.png', 'https://example.com/b.png'],
    });
    expect(onlyJsonLd(code)).toEqual(jsonLd);
    expect(onlyJsonLd(renderToStaticMarkup(createElement(run((await as('nextjs')).code).default)))).toEqual(jsonLd);

    const graph = await renderWithUnhead((await as('nuxt')).code);
    expect(graph.find((node) => [node['@type']].flat().includes(type)).description).toBe(NASTY);
    expect(graph.map((node) => node['@type'])).toContain('BreadcrumbList');
  });
});

it('keeps Nuxt’s helpers from declaring an offer in stock, a venue virtual or the site an organiser’s', async () => {
  const meta = {
    name: 'Open day',
    price: 5,
    currency: 'EUR',
    venue: 'Town hall',
    organizer: 'The town',
    address: '1 Main Street',
  };
  for (const type of ['Product', 'Event']) {
    const graph = await renderWithUnhead((await schemaFor(type, meta, { format: 'nuxt' })).code);
    const offer = graph.find((node) => node['@type'] === 'Offer');
    expect(offer).toEqual({ '@id': expect.any(String), '@type': 'Offer', price: '5', priceCurrency: 'EUR' });
    expect(graph.find((node) => node['@type'] === type).offers).toEqual({ '@id': offer['@id'] });
    expect(JSON.stringify(graph)).not.toContain('Virtual');
    expect(graph.find(({ name }) => name === 'The town')?.url).toBeUndefined();
  }
});

describe.each(cards)('the $style $pageType card', (card) => {
  it('shows each prop as text in Vue and in the preview', async () => {
    const { code, props, preview } = await templateFor({ ...card, props: filled(card, (name) => `${name} ${NASTY}`) });
    const page = readHtml(await renderToString(createSSRApp(run(compileVue(code).module).default)));
    expect(readHtml(preview)).toMatchObject({ prose: page.prose, scriptCount: page.scriptCount });
    expect(page.scriptCount).toBe(0);
    for (const [name, value] of Object.entries(props))
      expect(name === 'image' ? page.images[0].src : page.prose).toContain(value.replace(/\s+/g, ' '));
  });
});

// Drawing takes a third of a second a card, so one of each type stands for all unless the pictures are wanted.
const folder = process.env.OG_IMAGE_DIR;
it.each(cards.filter((_, index) => folder || index % 4 === 0 || index === 11))(
  'draws the $style $pageType card with next/og',
  async (card) => {
    // ASCII only: next/og would fetch a font for any other script, and a picture for an emoji.
    const props = filled(card, (name) => (/title|description/.test(name) ? NASTY.replace(/[^ -~]/g, '') : name));
    const { code } = await templateFor({ ...card, props, framework: 'nextjs' });
    const png = Buffer.from(await run(code).default().arrayBuffer());
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1200, 630]);
    if (folder) mkdirSync(folder, { recursive: true });
    if (folder) writeFileSync(`${folder}/${card.pageType}-${card.style}.png`, png);
  },
);
