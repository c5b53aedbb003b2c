import { describe, expect, it } from 'vitest';
import { analyzePage } from '@/lib/content/source/analyze-page';

const title = 'How to choose a tent for the winter';
const description = 'What to look for in a four-season tent, from poles and fabric to vents and weight.';
const flags = (path, source, config = undefined) => {
  const { hasSeoMeta, hasSchemaOrg, hasOgImage, hasH1 } = analyzePage(path, source, config);
  return [hasSeoMeta && 'meta', hasSchemaOrg && 'schema', hasOgImage && 'image', hasH1 && 'h1']
    .filter(Boolean)
    .join(' ');
};
const issues = (path, source, config = undefined) =>
  analyzePage(path, source, config)
    .suggestions.map(({ issue }) => issue)
    .join('\n');
const vue = (script, template = '<p />') =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>`;

const complete = {
  'pages/blog/[slug].vue': vue(
    `const seo = { title: '${title}', description: computed(() => '${description}') }
    useSeoMeta({ ...seo, ogTitle: seo.title })
    useHead(() => ({ link: [{ rel: 'canonical', href: url }] }))
    useSchemaOrg([defineArticle({})])
    if (import.meta.server) defineOgImageComponent('Post')`,
    '<h1 v-if="a">A</h1><h1 v-else>B</h1><NuxtImg src="a" :alt="b" />',
  ),
  'pages/old.vue': `<template><div><h1>A</h1></div></template><script>export default { head() { return { title: this.a,
    meta: [{ hid: 'd', name: 'description', content: this.b }, { property: 'og:title', content: this.a },
      ...(this.c ? [{ property: 'og:image', content: this.c }] : [])],
    link: [{ rel: 'canonical', href: this.d }], script: [{ type: 'application/ld+json', json: {} }] } } }</script>`,
  'pages/tags.vue': vue(
    '',
    `<Head><Title>{{ a }}</Title><Meta name="description" :content /><Meta property="og:title" :content="a" />
    <Meta property="og:image" :content="b" /><Link rel="canonical" :href="c" /></Head><schema-org-article /><Text as="h1" />`,
  ),
  'src/app/(shop)/products/[id]/page.tsx': `export const generateMetadata = async ({ params }: Props): Promise<Metadata> => {
    const item = await find(params); if (!item) return { title: 'Gone' };
    const metadata = { title: item.name, description: item.text, alternates: { canonical: item.url }, openGraph: { images: [item.image] } };
    return metadata satisfies Metadata };
    export default function Page({ item }) { if (!item) return <h1>Gone</h1>;
    return <><script type="application/ld+json" dangerouslySetInnerHTML={{ __html: JSON.stringify(item) }} /><h1>{item.name}</h1></> }`,
  'pages/seo.js': `import { NextSeo, ArticleJsonLd } from 'next-seo'; const Heading = styled.h1\`\`;
    export default () => <><NextSeo title="${title}" description={d} canonical={c} openGraph={{ images: [i] }} /><ArticleJsonLd /><Heading /></>`,
  'pages/head.jsx': `import Top from 'next/head'; export default () => <><Top><title>{t} | Shop</title><meta name="description" content={d} />
    <meta property="og:title" content={t} /><meta property="og:image" content={i} /><link rel="canonical" href={c} />
    <script type="application/ld+json">{JSON.stringify(x)}</script></Top><motion.h1 /></>`,
  'a.html': `<TITLE>${title}</TITLE><meta NAME=Description content="${description}"><meta property=og:title content=a>
    <meta property=og:image content=/a.png><link rel=canonical href=/a><h1>A</h1><img src=a alt="">
    <script type="application/ld+json">{"@context":"https://schema.org","@graph":[{"@type":"WebPage"}]}</script>`,
};

it.each(Object.entries(complete))('finds everything in %s, and suggests nothing', (path, source) => {
  expect(flags(path, source.replaceAll('\n', '\r\n'))).toBe('meta schema image h1');
  expect(issues(path, source)).toBe('');
});

it.each([
  [
    'a.vue',
    vue(
      `// useSeoMeta({ title })\nconst a = "useSchemaOrg([]); defineOgImage()"`,
      '<!-- <h1>A</h1> --><pre>useSeoMeta()</pre>',
    ),
  ],
  [
    'a.vue',
    vue(
      `definePageMeta({ title: 'A' }); useHead({ bodyAttrs: {} }); defineOgImage(false)`,
      '<svg><title>A</title></svg>',
    ),
  ],
  [
    'app/a/page.tsx',
    `/* export const metadata = {} */ const metadata = { title: 'A' }; export default () => <p>{'<h1>'}{/* <h1 /> */}</p>`,
  ],
  ['app/a/page.tsx', `import Head from 'next/head'; export default () => <Head><title>A</title></Head>`],
  ['app/a/page.tsx', `'use client'; export const metadata = { title: 'A' }`],
  ['a.vue', vue('useSeoScore(); useUserSchema()', '<SeoulMap /><NuxtLayout title="A" />')],
  ['pages/a.tsx', `export const metadata = { title: 'A' }`],
  ['a.html', `<!-- <h1>A</h1> --><script>"<h1>"</script><svg><title>A</title></svg><template><h1>A</h1></template>`],
])('counts nothing that has no effect in %s: %s', (path, source) => {
  expect(flags(path, source)).toBe('');
});

it('ranks high first, and schema before meta', () => {
  const { suggestions } = analyzePage(
    'pages/blog/a.vue',
    vue(`useSeoMeta({ title: 'Hi' })`, '<h1 /><h1 /><img src="a">'),
    undefined,
    [{ filePath: 'app.vue', fileContent: '<template><NuxtPage /></template>' }],
  );
  expect(suggestions.map(({ priority, category }) => `${priority} ${category}`).join(', ')).toBe(
    'high schema, high meta, medium meta, medium og-image, medium content, medium content, low meta, low meta',
  );
  expect(suggestions[2].issue).toBe('The title is too short: 2 characters.');
});

it.each([
  `export { generateMetadata } from './seo'`,
  `export const metadata = build('a')`,
  `export const metadata = { ...base }`,
])('does not call missing what is built elsewhere: %s', (source) => {
  expect(flags('app/a/page.tsx', source)).toBe('meta');
  expect(issues('app/a/page.tsx', source)).toContain('could not be checked: title, description, image');
  expect(issues('app/a/page.tsx', source)).not.toContain('sets no');
});

it.each([
  ['app/[locale]/(site)/page.tsx', '', 'landing'],
  ['C:\\blog\\pages\\about.vue', vue(''), 'about'],
  ['pages/docs/blog/[...slug].vue', vue(''), 'docs'],
  ['dist/starters/blog/pages/index.tsx', '', 'landing'],
  ['app/mortgage-calculator/page.tsx', '', 'tool'],
  ['pages/blogger-terms.vue', vue(''), 'page'],
  ['pages/[slug].vue', vue('useSchemaOrg([defineProduct({})])'), 'product'],
  ['pages/[slug].vue', vue(`definePageMeta({ layout: 'docs' })`), 'docs'],
  ['tents.html', '<meta property="og:type" content="article">', 'blog'],
])('takes %s for its type', (path, source, pageType) => {
  expect(analyzePage(path, source).pageType).toBe(pageType);
});

describe('nuxtConfig', () => {
  const page = vue(`useSeoMeta({ title: '${title}', description: '${description}', ogImage: a })`, '<h1 />');

  it.each([
    `const extra = ['b']; export default defineNuxtConfig({ modules: ['a', /* 'no', */ ...extra, ['c', {}], dev && 'd'].filter(Boolean), x: 'nuxt-og-image' })`,
    `module.exports = { modules: ['a', 'b'], buildModules: ['c', 'd'] }`,
    `{ "modules": ["a", "b", "c", "d"] }`,
    `modules: ['a', 'b', 'c', 'd'],`,
  ])('gives its modules: %s', (config) => {
    expect(analyzePage('pages/a.vue', page, config).installedModules).toEqual(['a', 'b', 'c', 'd']);
  });

  it('skips what a module handles, unless that is switched off', () => {
    expect(issues('pages/a.vue', page, 'modules: []')).toMatch(/Schema.org[^]*canonical[^]*sitemap[^]*robots/);
    expect(issues('pages/a.vue', page, `modules: ['@nuxtjs/seo']`)).toBe('');
    expect(issues('pages/a.vue', page, `modules: ['@nuxtjs/seo'], schemaOrg: { enabled: false }`)).toContain(
      'Schema.org',
    );
  });

  it('is never run, and neither is the page', () => {
    const trap = 'globalThis.wasRun = true';
    analyzePage(
      'a.vue',
      vue(`useSeoMeta({ title: (() => { ${trap} })() })`),
      `${trap}; export default { modules: [(${trap})] }`,
    );
    expect(globalThis.wasRun).toBeUndefined();
  });
});

it.each([
  [
    'a.vue',
    '<template>\n<div>\n</template>',
    undefined,
    /a.vue could not be parsed at line 2: Element is missing end tag/,
  ],
  ['a.vue', vue('\nconst = 1'), undefined, /at line 3/],
  ['page.tsx', 'export default () =>\n <div>', undefined, /page.tsx could not be parsed at line 2/],
  ['a.vue', vue(''), 'export default {\n modules: [ }', /nuxtConfig could not be parsed at line 2/],
  ['a.md', '# A', undefined, /use analyze_content_page/],
])('names the fault in %s: %j', (path, source, config, message) => {
  expect(() => analyzePage(path, source, config)).toThrow(message);
});

it('copes with values that refer to themselves or double on each line', () => {
  const lines = Array.from(
    { length: 60 },
    (_, n) => `const t${n + 1} = t${n} + t${n}, m${n + 1} = [...m${n}, ...m${n}]`,
  );
  const script = `const a = b, b = a, t0 = 'x', m0 = [{}]\n${lines.join('\n')}\nuseHead({ ...a, title: t60, meta: m60 })`;
  expect(flags('a.vue', vue(script))).toBe('meta');
});
