import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { schemaTypes } from '@/lib/content/markup/schema/page-types';
import { fullMeta, schemaFor, templateFor } from './inputs';

const mainOf = async (type, meta) => (await schemaFor(type, meta)).jsonLd['@graph'][0];

describe('Schema.org markup', () => {
  it.each([
    ['Article', ['headline', 'author', 'datePublished']],
    ['Product', ['name', 'offers or aggregateRating']],
    ['Person', ['name']],
    ['FAQPage', ['mainEntity']],
    ['HowTo', ['name', 'step']],
    ['Recipe', ['name', 'image', 'recipeIngredient', 'recipeInstructions']],
    ['Event', ['name', 'startDate', 'location']],
    ['LocalBusiness', ['name', 'address']],
    ['SoftwareApplication', ['name', 'offers', 'aggregateRating']],
  ])('names what %s lacks, and invents none of it', async (type, lacking) => {
    const { jsonLd, missing } = await schemaFor(type, { title: '', author: null }, { includeWebPage: false });
    expect(missing).toEqual(lacking);
    expect(jsonLd['@graph']).toEqual([{ '@type': type, '@id': expect.stringMatching(/^#/) }]);
  });

  it.each([
    ['Mon-Fri 9am-5:30pm, Sat 10am to 12pm', ['Mo-Fr 09:00-17:30', 'Sa 10:00-12:00']],
    [
      ['Monday – Friday: 8:30–18:00', 'Sat & Sun 18:00-02:00'],
      ['Mo-Fr 08:30-18:00', 'Sa,Su 18:00-02:00'],
    ],
    ['Tu,Th 16:00-20:00', ['Tu,Th 16:00-20:00']],
    ['Daily 12am-11pm', ['Mo-Su 00:00-23:00']],
    ['24/7', ['Mo-Su']],
    ['Mon-Fri 9-5', undefined],
    ['Mon-Fri 9:00-5:00', undefined],
    ['Sunday closed', undefined],
    ['By appointment', undefined],
  ])('writes the opening hours %j in schema.org’s notation, or says that it cannot', async (hours, written) => {
    const { jsonLd, ignored } = await schemaFor('LocalBusiness', { hours });
    expect(jsonLd['@graph'][0].openingHours).toEqual(written);
    expect(ignored.map(({ field }) => field)).toEqual(written ? [] : ['hours']);
  });

  it('reads a rating with a decimal comma, and refuses one above its scale', async () => {
    expect((await mainOf('Product', { rating: '4,5' })).aggregateRating.ratingValue).toBe(4.5);
    expect((await mainOf('Product', { rating: 9.2, bestRating: 10 })).aggregateRating.ratingValue).toBe(9.2);
    const { ignored, missing } = await schemaFor('Product', { name: 'Tent', rating: 9.2, reviewCount: 40 });
    expect(ignored).toEqual([{ field: 'rating', reason: expect.stringContaining('give bestRating') }]);
    expect(missing).toEqual(['offers or aggregateRating']);
  });

  it('does not guess a currency, a count, a venue’s address, or the meaning of an ambiguous value', async () => {
    const product = await schemaFor('Product', { name: 'Tent', price: '$1,299.50', rating: 4 });
    expect(product.jsonLd['@graph'][0].offers).toEqual({ '@type': 'Offer', price: '1299.50' });
    expect(product.missing).toEqual([
      'offers.priceCurrency',
      'aggregateRating.ratingCount or aggregateRating.reviewCount',
    ]);
    expect((await schemaFor('Event', { name: 'Fair', date: '3 May 2026', venue: 'Hall' })).missing).toEqual([
      'location.address or location.url',
    ]);

    const vague = {
      date: '03/04/2026',
      updated: '2026-02-30',
      cookTime: 30,
      image: 'javascript:alert(1)',
      colour: 'red',
    };
    const { ignored, jsonLd } = await schemaFor('Recipe', vague);
    expect(ignored.map(({ field }) => field).sort()).toEqual(Object.keys(vague).sort());
    expect(Object.keys(jsonLd['@graph'][0])).toEqual(['@type', '@id', 'mainEntityOfPage']);
    for (const price of ['1.299', '5k', 'from 5', '10-20', -1])
      expect(await mainOf('Product', { price })).not.toHaveProperty('offers');
  });

  it.each([
    { headline: 'T', author: 'A', datePublished: '2026-03-04', image: 'https://example.com/i.png' },
    {
      'og:title': 'T',
      author_name: 'A',
      'article:published_time': '2026/3/4',
      'og:image': ['https://example.com/i.png'],
    },
    {
      siteUrl: 'https://example.com',
      frontmatter: { Title: 'T', authors: [{ name: 'A' }], pubDate: 'March 4th, 2026', cover: { src: '/i.png' } },
    },
  ])('reads the ordinary spellings: %j', async (meta) => {
    expect(await mainOf('blog-posting', meta)).toMatchObject({
      '@type': 'BlogPosting',
      headline: 'T',
      author: { '@type': 'Person', name: 'A' },
      datePublished: '2026-03-04',
      image: 'https://example.com/i.png',
    });
  });

  it('reads questions in any usual shape, and reports one without an answer', async () => {
    const question = { '@type': 'Question', name: 'Why?', acceptedAnswer: { '@type': 'Answer', text: 'So.' } };
    for (const faq of [{ 'Why?': 'So.' }, [{ q: 'Why?', a: 'So.' }], [question]])
      expect((await mainOf('FAQPage', { faq })).mainEntity).toEqual([question]);
    expect((await schemaFor('FAQPage', { faqs: [question, { question: 'How?' }] })).ignored).toMatchObject([
      { field: 'faqs[1]' },
    ]);
  });

  it('adds the page unless told not to, and breadcrumbs only when asked and known', async () => {
    const typesIn = async (...given) => (await schemaFor(...given)).jsonLd['@graph'].map((node) => node['@type']);
    const meta = { title: 'Tent', url: 'https://example.com/camping-gear/tent' };
    expect(await typesIn('Product', meta)).toEqual(['Product', 'WebPage']);
    expect(await typesIn('WebPage', meta)).toEqual(['WebPage']);
    const { jsonLd } = await schemaFor('Product', meta, { includeWebPage: false, includeBreadcrumbs: true });
    expect(jsonLd['@graph'][1].itemListElement).toMatchObject([
      { position: 1, name: 'Home', item: 'https://example.com/' },
      { position: 2, name: 'Camping gear', item: 'https://example.com/camping-gear' },
      { position: 3, name: 'Tent', item: meta.url },
    ]);
    const missingFor = async (given) =>
      (await schemaFor('Person', { name: 'A', ...given }, { includeBreadcrumbs: true })).missing;
    expect(await missingFor({})).toEqual(['breadcrumbs']);
    expect(await missingFor({ breadcrumbs: 'Team > A' })).toEqual(['breadcrumbs[0].url']);
  });

  it('takes any JSON in any field', async () => {
    const names = [...new Set(Object.values(fullMeta).flatMap(Object.keys)), 'breadcrumbs', '__proto__', 'seo'];
    const meta = fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 2 }));
    const answers = async (type, given) => {
      const { code } = await schemaFor(type, given, { format: 'nuxt', includeBreadcrumbs: true });
      expect(code.match(/</g)).toHaveLength(2);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...schemaTypes), meta, answers));
  });
});

describe('an image template', () => {
  it('has a path and usage for each framework, and takes props by name alone', async () => {
    expect(await templateFor({ pageType: 'docs', props: ['Site Name', 'last_updated'] })).toMatchObject({
      path: 'components/OgImage/Docs.satori.vue',
      usage: expect.stringContaining('defineOgImage("Docs"'),
      props: { siteName: '', lastUpdated: '' },
    });
    expect((await templateFor({ pageType: 'blog', framework: 'Next.js' })).path).toBe(
      'app/blog/[slug]/opengraph-image.tsx',
    );
  });

  it.each([
    [{ pageType: 'poster' }, 'pageType: must be one of blog, product, landing, docs, tool'],
    [{ props: { 'x}; alert(1); {': 'a' } }, 'cannot be a prop’s name'],
    [{ props: ['constructor'] }, 'cannot be a prop’s name'],
    [{ props: ['a', 'b', 'c', 'd', 'e'] }, 'has room for 4'],
    [{ style: 'image-bg', framework: 'nextjs', props: { image: '/a.png' } }, 'needs a whole address'],
  ])('refuses %j', (input, cause) => expect(templateFor({ pageType: 'blog', ...input })).rejects.toThrow(cause));
});
